"""Functions for a specification, which need not be true. The kernel is `covering.hpp`."""

from functools import partial

from dualcnf import native
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.kernel import decide
from dualcnf.preprocessing.stage import Stage


def covering(stage: Stage, job: Job) -> Run:
    options = stage.context.options.updated(job.settings)
    new_solver = partial(SatSolver, hard=options["seed"] % 2 == 1)
    kernel = native.Covering(stage.circuit, options.native, new_solver)
    yield from decide(kernel, job)
    return Outcome(True, [], lambda: Strategy._wrap(True, kernel.strategy()))
