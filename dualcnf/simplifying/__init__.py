"""Simplifying for other solvers, and restoring what they answer."""
