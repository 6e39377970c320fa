"""Whether a run has cubes, and on how many cores."""

from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial

from dualcnf.core.arguments import FilePath
from dualcnf.core.machine import count_cores
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Pipeline
from dualcnf.preprocessing.stage import Stage
from dualcnf.solving.contender import Contender
from dualcnf.solving.decide import Beside
from dualcnf.solving.method import Method

PORTFOLIO_CORES = 64  # on so many, its further seeds still beat cubes in the median


def plan_cubes(
    method: Method,
    job: Job,
    pipeline: Pipeline,
    scheduler: str | None,
    path: FilePath | None,
    stack: ExitStack,
) -> Beside | None:
    """Where the portfolio gains more from a core, they must be asked for."""
    engine, _, _, jobs, options = method
    cores, alone = min(jobs or count_cores(), count_cores()), not options["cubes.portfolio"]
    own = max(cores - PORTFOLIO_CORES, 0) if engine == "auto" else 0
    if alone or (scheduler is None and path is not None and engine != "auto"):
        own = cores
    elif scheduler is not None:
        own = 0
    elif path is not None:
        own = max(own, cores // 2, 1)
    if not own and scheduler is None:
        return None

    # They split the first stage, since a checkpoint must not depend on the passes.
    checkpoint, first = None, pipeline.after(())[0]
    if path is not None:  # a wrong file is an error, however easy the formula
        from dualcnf.solving.cubes.checkpoint import Checkpoint

        checkpoint = stack.enter_context(closing(Checkpoint(path, first.structure, job)))
        first = Stage.of_clauses(first.qbf, first.context, structure=checkpoint.structure)

    def contender() -> Contender:
        from dualcnf.solving.cubes.conquest import cubes

        engine = partial(cubes, method, job.mebibytes / cores, scheduler or own, checkpoint)
        return Contender("cubes", (), 1, replace(job, statistics={}), Pipeline(first), engine)

    return Beside(own, contender, alone)
