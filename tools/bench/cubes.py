"""Simulates cube-and-conquer on many workers, from the times of real cubes.

The real scheduler runs against a virtual clock. Each cube is solved for real, one at a time, and
its time is recorded and reused. The network and the look-ahead cost nothing here, and there is no
portfolio beside the cubes. A run is cut off when its cubes have taken --budget real seconds.
"""

from pathlib import Path
from time import perf_counter

import click

import dualcnf
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.solving.cubes.conquest import conquer
from dualcnf.solving.cubes.pools import Ended
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.cubes.tree import Answer, Cube, Tree
from dualcnf.solving.solve import choose_method

Times = dict[tuple[tuple[int, ...], float], tuple[float, Answer | None]]


class SimulatedPool:
    def __init__(self, task: Task, count: int, recorded: Times) -> None:
        self.running: dict[Cube, tuple[float, Answer | None]] = {}  # with the time that it ends
        self.now = self.work = 0.0
        self._task, self._count, self._recorded = task, count, recorded

    def workers(self) -> int:
        return self._count

    def start(self, cube: Cube) -> None:
        if (key := (cube.path, cube.seconds)) not in self._recorded:
            start = perf_counter()
            answer = self._task.run(cube.literals, cube.seconds, lambda: None)
            self._recorded[key] = perf_counter() - start, answer
        seconds, answer = self._recorded[key]
        self.running[cube], self.work = (self.now + seconds, answer), self.work + seconds

    def stop(self, cube: Cube) -> None:
        del self.running[cube]

    def wait(self) -> Ended:
        cube = min(self.running, key=lambda each: self.running[each][0])
        self.now, answer = self.running[cube]
        return [(cube, answer)]

    def close(self) -> None:
        pass


def simulate(stage: Stage, pool: SimulatedPool, limit: float, budget: float) -> str:
    options = stage.context.options
    tree = Tree(stage.circuit, {}, options["cubes.seconds"], options["cubes.candidates"])
    advance(conquer(tree, pool, options, {}, id), lambda: pool.now < limit and pool.work < budget)
    if tree.root.value is None or pool.now > limit:
        return f"{'open' if pool.now >= limit else 'cut off'} at {tree.done:.0%}"
    return f"{pool.now:.1f} s"


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--workers", default="16,64,256", show_default=True)
@click.option("--limit", default=120.0, show_default=True, help="Simulated seconds.")
@click.option("--budget", default=600.0, show_default=True, help="Real seconds for one run.")
def main(files: tuple[Path, ...], workers: str, limit: float, budget: float) -> None:
    counts = list(map(int, workers.split(",")))
    method = choose_method("auto", "gates,implications", True, 1, None)
    print("| Simulated |", " | ".join(f"{count} workers" for count in counts), "|")
    for path in files:
        qbf, recorded = dualcnf.read(path), Times()
        assert isinstance(qbf, dualcnf.Qbf)
        context = Context(method.groups, method.options, Stopwatch(), qbf._origin)
        stage = Stage.of_clauses(qbf, context)
        task = Task.of(stage.circuit, dualcnf.solve, {"jobs": 1, "strategy": False})
        cells = [simulate(stage, SimulatedPool(task, n, recorded), limit, budget) for n in counts]
        print(f"| `{path.name}` |", " | ".join(cells), "|", flush=True)
