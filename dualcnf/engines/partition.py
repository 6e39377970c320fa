"""Partition search, on the layers of the circuit. The kernel is `native/engines/partition/`."""

from dualcnf import native
from dualcnf.engines.engine import Job, Run
from dualcnf.engines.kernel import decide, outcome
from dualcnf.preprocessing.stage import Stage

PATIENCE = 1.0  # tests lower it, so that small formulas reach forgetting
LEAST_GAIN = 0.15  # the share of a cube that local search must save, to go on


def new_kernel(stage: Stage, job: Job) -> native.PartitionSearch:
    seed = stage.context.options.updated(job.settings)["seed"]
    return native.PartitionSearch(stage.circuit, job.certifies, seed, PATIENCE, LEAST_GAIN)


def partition(stage: Stage, job: Job) -> Run:
    kernel = new_kernel(stage, job)
    return outcome(kernel, (yield from decide(kernel, job)), job)
