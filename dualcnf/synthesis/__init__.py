"""Functions for the outputs of a specification, wherever it can be met."""
