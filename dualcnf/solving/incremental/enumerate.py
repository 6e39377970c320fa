"""All the winning first moves."""

from collections.abc import Iterator
from typing import Any

from dualcnf.core.arguments import Literals
from dualcnf.formats.files import Formula
from dualcnf.solving.incremental.solver import Solver
from dualcnf.solving.solve import engine_for


def winning_assignments(
    formula: Formula, *, assumptions: Literals = (), **options: Any
) -> Iterator[list[int]]:
    """Yields, once each, the assignments to the outermost block with which its player wins.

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
        unused = solver._store.unused
        for solution in solver.solutions(assumptions, **limits):
            yield [literal for literal in solution.assignment if abs(literal) not in unused]
