"""All the winning first moves, and their number."""

from collections.abc import Iterator
from typing import Any

from dualcnf.core.arguments import Literals, Variables
from dualcnf.formats.files import Formula
from dualcnf.solving.incremental.solver import Solver
from dualcnf.solving.solve import engine_for


def winning_assignments(
    formula: Formula,
    *,
    assumptions: Literals = (),
    project: Variables | None = None,
    **options: Any,
) -> Iterator[list[int]]:
    """Yields, once each, the assignments to the outermost block with which its player wins.

    `project` is as for `Solver.solutions`.
    `options` are those of `solve`. The limits hold for each step. Past one it raises `TimeoutError`
    or `MemoryError`, since the list would be incomplete.

    >>> sorted(winning_assignments(b"p cnf 2 1\\n1 2 0\\n"))
    [[-1, 2], [1, -2], [1, 2]]
    """
    limits = {name: options.pop(name, None) for name in ("timeout", "memory", "progress")}
    for unyielded in ("proof", "strategy"):
        options.pop(unyielded, None)
    if (system := options.pop("proof_system", None)) is not None:
        options["engine"] = engine_for(system, options.get("engine", "auto"))
    with Solver(formula, **options) as solver:
        unused = solver._store.unused if project is None else ()
        for solution in solver.solutions(assumptions, project=project, **limits):
            yield [literal for literal in solution.assignment if abs(literal) not in unused]


def count(
    formula: Formula,
    *,
    assumptions: Literals = (),
    project: Variables | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    **options: Any,
) -> int:
    """How many `winning_assignments` there are. Past a limit it raises, as that does.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> x, helper = f.exists("x", "helper", width=20)
    >>> count(f.build((x > 9) & (helper != x)), project=[x])
    1048566
    """
    with Solver(formula, **options) as solver:
        return solver.count(assumptions, project=project, timeout=timeout, memory=memory)
