"""Makes the innermost block's move win in more positions, so that its refinement rules out more.

This is model generalisation. A soft literal says that the move does without some outer subcircuit,
and they are satisfied greedily, as for a maximal satisfiable subset (MSS). Every model meets the
assumptions of the position, so any of them is a legal move.
"""

from collections.abc import Generator

from dualcnf.core.options import Options
from dualcnf.core.sat import SatSolver
from dualcnf.engines.engine import Job


def widen(
    solver: SatSolver, assumptions: list[int], soft: list[int], options: Options, job: Job
) -> Generator[None, None, list[int]]:
    """Returns a model. The solver has just found one under those assumptions."""
    model = solver.model()
    hard, conflicts = list(assumptions), options["abstraction.widen_conflicts"]
    for _ in range(options["abstraction.widen_calls"]):
        hard += [literal for literal in soft if model[abs(literal) - 1] == literal]
        if not (soft := [literal for literal in soft if model[abs(literal) - 1] != literal]):
            break
        literal = soft.pop()
        if solver.solve(conflicts, [*hard, literal]):
            model = solver.model()
            hard.append(literal)
        if job.spend(solver.take_steps()):
            yield
    return model
