"""Why a clause is residual."""

# In the order of `native/recovery/diagnosis/diagnose.hpp`, from 1.
CAUSES = {
    "lacks_clause": "of gates that lack a clause",
    "too_early": "of gates in too early a block",
    "universal_gate": "of gates that define a universal",
    "cycle": "of gates that would close a cycle",
    "taken": "of gates that lost clauses to I-definitions",
    "second_gate": "of second gates for one variable",
    "unit": "of one literal, such as the output",
    "exclusion": "of two negative literals, in no group",
    "implication": "of two literals, part of no gate",
    "constraint": "of three or more literals, part of no gate",
    "cardinality": "of cardinality constraints",
    "not_sought": "of gates that were not looked for",
}
