"""The passes of simplification. Each gives a formula, from which both sides are derived anew.

A circuit pass keeps the function and its structure. A clause pass is stronger but may undo gates,
so recovery runs again after it.
"""

from collections.abc import Callable, Sequence
from typing import Literal

from dualcnf.model.circuit import Circuit
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.qbf import Qbf
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.recovery.circuit_passes import simplify_circuit, sweep_circuit
from dualcnf.recovery.clause_passes import Simpler, remove_guards, simplify_clauses
from dualcnf.recovery.structure import Structure, structure_of

Need = Literal["value", "moves", "strategy"]  # what must be carried back to the input

ALL_PASSES = ("guards", "circuit", "clauses", "sweep")
LIGHT_PASSES = ("guards", "circuit")


def _clauses(qbf: Qbf, need: Need) -> Simpler:
    """An expanded universal has lost its move: which half is false is a problem for a solver."""
    opens = qbf.prefix.outermost()[0] == "a"
    return simplify_clauses(qbf, {"value": 0, "moves": int(opens), "strategy": None}[need])


CIRCUIT_PASSES: dict[str, Callable[[Dcnf], Structure]] = {
    "circuit": simplify_circuit,
    "sweep": sweep_circuit,
}
CLAUSE_PASSES: dict[str, Callable[[Qbf, Need], Simpler]] = {
    "guards": lambda qbf, _: remove_guards(qbf),
    "clauses": _clauses,
}


def applicable(passes: Sequence[str], formula: Qbf | Dcnf) -> list[str]:
    """Guards go for recovery's sake, and looking for them would lose gates that are known."""
    known = isinstance(formula, Circuit | Dcnf)
    return [name for name in passes if not (known and name == "guards")]


def simplify_formula(qbf: Qbf, groups: tuple[str, ...]) -> Structure:
    """All the passes, with no way back."""
    structure = None
    for name in applicable(ALL_PASSES, qbf):
        if name in CLAUSE_PASSES:
            simpler, histories = CLAUSE_PASSES[name](qbf, "value")
            qbf, structure = simpler, None if histories else structure
        else:
            structure = structure or structure_of(qbf, groups, Stopwatch(), anneal=False)
            structure = CIRCUIT_PASSES[name](structure.dualise(complete=False)[0])
            qbf = structure.qbf
    assert structure
    return structure
