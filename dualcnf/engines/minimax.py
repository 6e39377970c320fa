"""Minimax with a transposition table, on the circuit. The kernel is `native/engines/minimax/`."""

from collections.abc import Generator

from dualcnf import native
from dualcnf.core.options import Options
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.preprocessing.stage import Stage

_SLICE = 500_000  # steps
_UNLIKELY = 0.1  # its weight where it has too many inputs to get far
_TABLE_SHARE = 1 / 16  # of the memory limit, at most


def minimax(stage: Stage, job: Job) -> Run:
    job.refuse_proof("minimax")
    options = stage.context.options.updated(job.settings)
    if len(stage.circuit.prefix) > options["auto.minimax_inputs"]:
        job.weight = _UNLIKELY
    kernel, value = yield from search(native.Cofactor(stage.circuit), options, job)

    def certify() -> Strategy:
        return Strategy._wrap(value, kernel.strategy())

    return Outcome(value, kernel.first_moves(), certify if job.certifies else None)


def search(
    position: native.Position, options: Options, job: Job
) -> Generator[None, None, tuple[native.Minimax, bool]]:
    mebibytes = min(options["minimax.mebibytes"], _TABLE_SHARE * job.mebibytes)
    kernel = native.Minimax(position, job.certifies, int(mebibytes * 2**20))
    while True:
        value = kernel.run(_SLICE)
        job.statistics.update(positions=kernel.positions, transpositions=kernel.transpositions)
        job.bytes = kernel.bytes
        job.spend(_SLICE)
        if value is not None:
            return kernel, value
        yield
