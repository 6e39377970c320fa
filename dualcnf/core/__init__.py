"""Values, errors, limits, options, and the one door to the SAT solver."""
