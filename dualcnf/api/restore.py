"""Restoring an answer. Expanded universals take a solver."""

from __future__ import annotations

from dualcnf.core.history import History
from dualcnf.core.limits import Limits
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.formats.source import Readable
from dualcnf.preprocessing.restore import restore_answer
from dualcnf.solving.solve import solve


def restore(
    formula: Formula,
    history: History | Readable,
    answer: Solution | Strategy | Readable,
    *,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Solution | Strategy:
    """Turns an answer for what `simplify` made into one for `formula`, its input.

    `answer` is a solution or any solver's output, and gives a solution; or it is a strategy or an
    AIGER certificate, and gives a strategy. The limits are as for `check`, but if they or
    Ctrl-C end the restoring of moves, the solution keeps its value and has a `reason`.

    >>> from dualcnf import Qbf, simplify, solve
    >>> qbf = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]])
    >>> simpler = simplify(qbf)
    >>> restore(qbf, simpler.history, solve(simpler.formula)).assignment
    [1]
    """
    with Limits(timeout, memory):
        return restore_answer(load_qbf(formula, ignore_header), history, answer, solve)
