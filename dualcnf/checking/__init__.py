"""Checkers, which share no logic with what they check; extraction and play."""
