"""Makes the innermost block's move win in more positions, so that its refinement rules out more.

A wish is a literal which says that the move does without the help of some outer subcircuit. Wishes
are granted greedily, as for a maximal satisfiable subset. Every model still meets the assumptions
of the position, so any of them is a legal move.
"""

from collections.abc import Generator
from typing import Any

from dualcnf.model.options import Options
from dualcnf.model.sat import solve_and_spend
from dualcnf.solving.engine import Job


def widen(
    solver: Any, assumptions: list[int], wishes: list[int], options: Options, job: Job
) -> Generator[None, None, list[int]]:
    """Returns a model. The solver has just found one under those assumptions."""
    model: list[int] = solver.get_model()
    granted, conflicts = list(assumptions), options["abstraction.widen_conflicts"]
    for _ in range(options["abstraction.widen_calls"]):
        granted += [wish for wish in wishes if model[abs(wish) - 1] == wish]
        if not (wishes := [wish for wish in wishes if model[abs(wish) - 1] != wish]):
            break
        wish = wishes.pop()
        if (yield from solve_and_spend(solver, conflicts, job.spend, [*granted, wish])):
            model = solver.get_model()
            granted.append(wish)
    return model
