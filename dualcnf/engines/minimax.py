"""Minimax with a transposition table, on the circuit. The kernel is `native/engines/minimax/`."""

from collections.abc import Generator

from dualcnf import native
from dualcnf.engines.engine import Job, Run
from dualcnf.engines.kernel import outcome, run_slice
from dualcnf.preprocessing.stage import Stage

PUT_OFF = 32  # moves of a block that may wait, as they leave much of the circuit
TABLE_MEBIBYTES = 512
_TABLE_SHARE = 1 / 16  # of the memory limit, at most


def minimax(stage: Stage, job: Job) -> Run:
    kernel, value = yield from search(native.Cofactor(stage.circuit), job)
    return outcome(kernel, value, job)


def new_kernel(position: native.Position, job: Job) -> native.Minimax:
    mebibytes = min(TABLE_MEBIBYTES, _TABLE_SHARE * job.mebibytes)
    return native.Minimax(position, job.certifies, int(mebibytes * 2**20), PUT_OFF)


def search(
    position: native.Position, job: Job
) -> Generator[None, None, tuple[native.Minimax, bool]]:
    kernel = new_kernel(position, job)
    while True:
        value = run_slice(kernel, job)
        job.standing_decisions = kernel.standing_decisions
        if value is not None:
            return kernel, value
        yield
