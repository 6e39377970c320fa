"""Simplifying so that the output's winning first moves are the input's, with no history."""

from dataclasses import replace
from typing import Any

from dualcnf.api.restore import restore
from dualcnf.api.simplification import Simplification
from dualcnf.api.simplify import simplify
from dualcnf.core.circuit import first_block
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.formats.files import Formula, load_qbf


def simplify_with_moves(
    formula: Formula, *, timeout: float | None, ignore_header: bool, compact: bool
) -> tuple[Simplification, Solution]:
    """If that decides the formula, its output allows just the solution's moves."""
    qbf = load_qbf(formula, ignore_header)
    settings: dict[str, Any] = {"timeout": timeout and timeout / 2, "compact": compact}
    result = simplify(qbf, **settings)
    solution = restore(qbf, result.history, b"UNKNOWN")
    assert isinstance(solution, Solution)
    if result.value is None:
        return simplify(qbf, keep=first_block(qbf), **settings), solution
    if not (moves := solution.assignment):
        return result, solution
    if compact:
        moves = [n if x > 0 else -n for n, x in enumerate(sorted(moves, key=abs), 1)]
    block, last = list(map(abs, moves)), max(map(abs, moves)) + 1
    prefix = [(qbf.inputs.outermost()[0], block), ("e", [] if result.value else [last])]
    against = [[*(-x for x in moves), x] for x in (last, -last)]
    return replace(
        result, formula=Qbf(prefix, [[x] for x in moves] if result.value else against)
    ), solution
