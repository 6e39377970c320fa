"""Values: formulas, results and errors."""
