"""Fixing variables of the outermost block."""

from dualcnf.model.arguments import Literals, assignment
from dualcnf.model.circuit import first_block, names_of, only_in_header, spell
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import Rows, buffer


def check_assumptions(qbf: Qbf, assumptions: Literals) -> list[int]:
    assumed = assignment(assumptions, names_of(qbf))
    block = {*first_block(qbf), *only_in_header(qbf)} if assumed else set()
    for literal in assumed:
        if abs(literal) not in block:
            name = spell(literal, names_of(qbf))
            raise InputError(f"assumption {name} is not in the outermost block")
    return assumed


def assume(qbf: Qbf, assumed: list[int]) -> Qbf:
    """The formula with those variables made innermost existentials, and fixed by unit clauses.

    What is left of the outermost block stays outermost.
    """
    fixed = set(map(abs, assumed))
    prefix = buffer([*(v for v in qbf.prefix.flat if abs(v) not in fixed), *sorted(fixed)])
    units = Rows.pack([literal] for literal in assumed)
    clauses = memoryview(qbf.clauses.flat.tobytes() + units.flat.tobytes()).cast("i")
    return Qbf._wrap(prefix, clauses, qbf._origin)
