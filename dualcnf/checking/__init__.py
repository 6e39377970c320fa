"""Checkers that need no solver for QBF. They share no logic with what they check."""
