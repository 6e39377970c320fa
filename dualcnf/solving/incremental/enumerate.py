"""All the winning first moves, and their number."""

from collections.abc import Iterator
from typing import Any

from dualcnf.core.arguments import Literals, Variables
from dualcnf.formats.files import Formula
from dualcnf.solving.incremental.solver import Solver


def winning_assignments(
    formula: Formula,
    *,
    assumptions: Literals = (),
    project: Variables | None = None,
    **options: Any,
) -> Iterator[list[int]]:
    """Yields, once each, the assignments to the outermost block with which its player wins.

    `project` is as for `Solver.solutions`.
    `options` are those of `Solver`, and its limits, which hold for each step. Past one it raises
    `TimeoutError` or `MemoryError`, since the list would be incomplete.

    >>> sorted(winning_assignments(b"p cnf 2 1\\n1 2 0\\n"))
    [[-1, 2], [1, -2], [1, 2]]
    """
    limits = {name: options.pop(name, None) for name in ("timeout", "memory", "progress")}
    with Solver(formula, **options) as solver:
        for solution in solver.solutions(assumptions, project=project, **limits):
            yield solution.assignment


def count(
    formula: Formula,
    *,
    assumptions: Literals = (),
    project: Variables | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    **options: Any,
) -> int:
    """How many `winning_assignments` there are, as `Solver.count` gives it.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> x, helper = f.exists("x", "helper", width=20)
    >>> count(f.build((x > 9) & (helper != x)), project=[x])
    1048566
    """
    with Solver(formula, **options) as solver:
        return solver.count(assumptions, project=project, timeout=timeout, memory=memory)
