"""From clauses to definitions, and from definitions to the Dual CNF."""
