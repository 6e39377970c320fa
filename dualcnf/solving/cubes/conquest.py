"""The engine that hands out cubes, splits again those that run long, and joins the answers."""

from collections import defaultdict, deque
from collections.abc import Callable, Generator
from contextlib import closing

from dualcnf.core.cluster import ClusterPool
from dualcnf.core.pool import Pool
from dualcnf.core.resident_pool import ResidentPool
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.preprocessing.stage import Stage
from dualcnf.solving.cubes.checkpoint import Checkpoint
from dualcnf.solving.cubes.task import Role, Task
from dualcnf.solving.cubes.tree import Cube, Tree
from dualcnf.solving.method import Method

_GROWTH = 1.3  # of the seconds, when a cube is split again
_KEPT = 0.3  # of a worker's memory, which may stay from cube to cube
_WAIT = 0.02  # seconds
_MOST_FAULTS = 5  # in a row; a single one costs only its cube's time


def cubes(
    method: Method,
    mebibytes: float,
    workers: str | int,
    checkpoint: Checkpoint | None,
    stage: Stage,
    job: Job,
) -> Run:
    """The method and the memory are for one cube. `workers` is a scheduler, or some local cores."""
    known = dict(checkpoint.known) if checkpoint else {}
    tree = Tree(stage.circuit, known, method.options["cubes.seconds"])
    task = Task.of(stage.circuit, method, (1 - _KEPT) * mebibytes, job.wants_strategy)
    pool: Pool[Cube] = (
        ClusterPool(workers)
        if isinstance(workers, str)
        else ResidentPool(workers, _KEPT * mebibytes)
    )
    with closing(pool):
        yield from conquer(tree, task, pool, job.statistics, checkpoint.keep if checkpoint else id)
    certify = tree.strategy if job.certifies else None
    return Outcome(bool(tree.root.value), tree.first_moves(), certify)


def conquer(
    tree: Tree,
    task: Task,
    pool: Pool[Cube],
    statistics: dict[str, int],
    keep: Callable[[Cube], object],
) -> Generator[None, None, None]:
    """Depth first, so that a winning move cuts its rivals off, and finished cubes come early."""
    pool.workers()  # a cluster that cannot serve says so before it is sent anything
    waiting, faults, shared = deque([tree.root]), 0, pool.share(task)
    won: dict[Role, float] = defaultdict(float)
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
                pool.start(
                    cube, Task.run, shared, cube.path, cube.literals, cube.seconds, dict(won)
                )
            continue
        for cube, (solved, error, *_) in pool.wait(_WAIT):
            faults = faults + 1 if error else 0
            if error and faults > _MOST_FAULTS:
                raise error
            if not cube.is_needed:
                continue
            if solved is None:
                statistics["resplits"] += 1
                waiting.extendleft(reversed(_quarters(tree, cube)))
            else:
                statistics["cubes"] += 1
                won[solved.winner] += solved.seconds
                tree.decide(cube, solved.answer)
                keep(cube)
        for cube in [each for each in pool.running if not each.is_needed]:
            pool.stop(cube)
    statistics["done_ppm"] = 10**6


def _quarters(tree: Tree, cube: Cube) -> list[Cube]:
    seconds = _GROWTH * cube.seconds
    halves = tree.split(cube, seconds)
    return [part for half in halves if half.is_needed for part in tree.split(half, seconds)]
