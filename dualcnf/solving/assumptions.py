"""Fixing variables of the outermost block."""

from collections.abc import Iterable

from dualcnf.model.circuit import first_block
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import Rows, buffer, literals


def check_assumptions(qbf: Qbf, assumptions: Iterable[int]) -> list[int]:
    assumed = dict.fromkeys(literals(assumptions))
    block = set(first_block(qbf))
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
