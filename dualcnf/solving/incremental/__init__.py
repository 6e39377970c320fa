"""Formulas that change between calls, and all winning first moves."""
