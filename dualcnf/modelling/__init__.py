"""From a problem to a circuit: named variables, and expressions over them."""
