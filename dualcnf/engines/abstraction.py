"""Clausal abstraction, on the circuit. The kernel is `native/engines/abstraction/`."""

from dualcnf import native
from dualcnf.core.machine import memory_bytes, room_under_caps
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.kernel import decide
from dualcnf.preprocessing.stage import Stage

PATIENCE = 1.0  # tests lower it, so that small formulas reach collection and widening
TRIMMING = 2.0  # the budget for cutting a strategy down, in times that of the answer


def new_solver() -> SatSolver:
    # MiniSat reserves 4 MiB of address space, too much for thousands of blocks under a cap.
    roomy = room_under_caps() > 0.75 * memory_bytes()
    return SatSolver(hard=not roomy)


def abstraction(stage: Stage, job: Job, known: bool | None = None) -> Run:
    """With the value `known`, the loser does not look ahead, so there is always a strategy."""
    options = stage.context.options.updated(job.settings).native
    kernel = native.Abstraction(stage.circuit, options, new_solver, PATIENCE, job.certifies, known)
    value = yield from decide(kernel, job)
    if job.certifies and not kernel.has_strategy:
        job.early = Outcome(value, kernel.first_moves())
        del kernel
        yield
        return (yield from abstraction(stage, job, value))

    def certify() -> Strategy:
        kernel.trim(int(TRIMMING * job.steps))
        return Strategy._wrap(value, kernel.strategy())

    return Outcome(value, kernel.first_moves(), certify if job.certifies else None)
