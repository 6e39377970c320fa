"""The contender that hands out cubes, splits again those that run long, and joins the answers."""

from collections import deque
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from dualcnf.core.cluster import ClusterPool
from dualcnf.core.options import Options
from dualcnf.core.pool import Pool
from dualcnf.engines.engine import Engine, Job, Outcome, Run
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler
from dualcnf.solving.contender import Contender
from dualcnf.solving.cubes.checkpoint import Checkpoint
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.cubes.tree import Cube, Tree

_WAIT = 0.02  # seconds
_MOST_FAULTS = 5  # in a row; a single one costs only its cube's time


@dataclass(eq=False, kw_only=True)
class Conquest(Contender):
    """It splits the first stage, since a checkpoint must not depend on the passes."""

    cores: int  # local ones
    arguments: dict[str, Any]  # of `solve`, for a cube
    scheduler: str | None
    checkpoint: Checkpoint | None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._stage = given = self.pipeline.after(())[0]
        if self.checkpoint:
            structure = self.checkpoint.structure
            self._stage = Stage.of_clauses(given.qbf, given.context, structure=structure)

    def _simplify(self) -> Generator[None, None, Simpler]:
        yield
        return self._stage, []

    def _engine(self) -> Engine:
        return self._conquer

    def _conquer(self, stage: Stage, job: Job) -> Run:
        options, checkpoint = stage.context.options, self.checkpoint
        known = dict(checkpoint.known) if checkpoint else {}
        tree = Tree(stage.circuit, known, options["cubes.seconds"], options["cubes.candidates"])
        task = Task.of(stage.circuit, self.solve, self.arguments)
        pool: Pool[Cube] = ClusterPool(self.scheduler) if self.scheduler else Pool(self.cores)
        with closing(pool):
            keep = checkpoint.keep if checkpoint else id
            yield from conquer(tree, task, pool, options, job.statistics, keep)
        certify = tree.strategy if job.certifies else None
        return Outcome(bool(tree.root.value), tree.first_moves(), certify)


def conquer(
    tree: Tree,
    task: Task,
    pool: Pool[Cube],
    options: Options,
    statistics: dict[str, int],
    keep: Callable[[Cube], object],
) -> Generator[None, None, None]:
    """Depth first, so that a winning move cuts its rivals off, and finished cubes come early."""
    pool.workers()  # a cluster that cannot serve says so before it is sent anything
    waiting, faults, shared = deque([tree.root]), 0, pool.share(task)
    statistics.update(cubes=0, resplits=0, done_ppm=0)
    while tree.root.value is None:
        yield
        statistics["done_ppm"] = int(10**6 * tree.done)
        idle = pool.workers() - len(pool.running)
        if waiting and idle > 0:
            if not (cube := waiting.popleft()).is_needed:
                continue
            if tree.was_split(cube):
                waiting.extendleft(reversed(tree.split(cube, cube.seconds)))
            elif len(waiting) + 1 < idle or not cube.path:  # too few for the workers
                waiting.extend(tree.split(cube, cube.seconds))
            else:
                pool.start(cube, Task.run, shared, cube.literals, cube.seconds)
            continue
        for cube, (answer, error, *_) in pool.wait(_WAIT):
            faults = faults + 1 if error else 0
            if error and faults > _MOST_FAULTS:
                raise error
            if not cube.is_needed:
                continue
            if answer is None:
                statistics["resplits"] += 1
                waiting.extendleft(reversed(_quarters(tree, cube, options["cubes.growth"])))
            else:
                statistics["cubes"] += 1
                tree.decide(cube, answer)
                keep(cube)
        for cube in [each for each in pool.running if not each.is_needed]:
            pool.stop(cube)
    statistics["done_ppm"] = 10**6


def _quarters(tree: Tree, cube: Cube, growth: float) -> list[Cube]:
    seconds = growth * cube.seconds
    halves = tree.split(cube, seconds)
    return [part for half in halves if half.is_needed for part in tree.split(half, seconds)]
