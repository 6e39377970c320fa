"""Fixing variables of the outermost block."""

from collections.abc import Iterable

from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import Rows, buffer, literals


def without_dual(formula: Qbf | Dcnf) -> Qbf:
    """The clauses alone. New clauses would break a DCNF's I-definitions."""
    if isinstance(formula, Qbf):
        return formula
    fresh = {twin for _, twin in formula._twins}.union(map(abs, formula.cubes.flat))
    fresh.difference_update(map(abs, formula.clauses.flat))
    prefix = buffer(v for v in formula.prefix.flat if v > 0 or -v not in fresh)
    return Qbf._wrap(prefix, formula.clauses.flat, formula._origin)


def check_assumptions(qbf: Qbf, assumptions: Iterable[int]) -> list[int]:
    assumed = dict.fromkeys(literals(assumptions))
    block = set(qbf.prefix.outermost()[1])
    for literal in assumed:
        if abs(literal) not in block:
            raise InputError(f"assumption {literal} is not in the outermost block")
        if -literal in assumed:
            raise InputError(f"assumptions {literal} and {-literal} contradict each other")
    return list(assumed)


def assume(qbf: Qbf, assumed: list[int]) -> Qbf:
    """The formula with those variables made innermost existentials, and fixed by unit clauses.

    What is left of the outermost block stays outermost.
    """
    fixed = set(map(abs, assumed))
    prefix = buffer([*(v for v in qbf.prefix.flat if abs(v) not in fixed), *sorted(fixed)])
    units = Rows.pack([literal] for literal in assumed)
    clauses = memoryview(qbf.clauses.flat.tobytes() + units.flat.tobytes()).cast("i")
    return Qbf._wrap(prefix, clauses, qbf._origin)
