"""Simulates cube-and-conquer on many workers, from the times of real cubes.

The real scheduler runs against a virtual clock. Cubes are solved for real, one at a time, and their
times are recorded and reused. With --sample, that stops after so many seconds for each depth and
time limit, and later cubes draw their time and answer from those. Then it is only an estimate.
The network and the look-ahead cost nothing here, and there is no portfolio beside the cubes.
"""

from collections import defaultdict
from pathlib import Path
from random import Random
from time import perf_counter

import click

import dualcnf
from dualcnf.core.dcnf import without_dual
from dualcnf.core.limits import default_memory
from dualcnf.core.pool import Ending, Pool
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.solving.cubes.conquest import conquer
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.cubes.tree import Answer, Cube, Tree
from dualcnf.solving.method import choose_method

Timed = tuple[float, Answer | None]


class Recorder:
    def __init__(self, task: Task, sample: float | None) -> None:
        self.task, self._sample, self._random = task, sample, Random(0)
        self.drawn = 0
        self._runs: dict[tuple[int, float], dict[tuple[int, ...], Timed]] = defaultdict(dict)

    def run(self, cube: Cube) -> Timed:
        # A cube is split in four, so two depths count as one.
        alike = self._runs[len(cube.path) // 2, cube.seconds]
        if cube.path not in alike:
            if self._sample and sum(seconds for seconds, _ in alike.values()) >= self._sample:
                self.drawn += 1
                return self._random.choice(list(alike.values()))
            start = perf_counter()
            answer = self.task.run(cube.literals, cube.seconds)
            alike[cube.path] = perf_counter() - start, answer
        return alike[cube.path]

    def __str__(self) -> str:
        runs = [answer for alike in self._runs.values() for _, answer in alike.values()]
        return f"{sum(answer is not None for answer in runs)} of {len(runs)} | {self.drawn}"


class SimulatedPool(Pool[Cube]):
    """`running` has each cube's answer, with the time that it ends."""

    def __init__(self, recorder: Recorder, count: int) -> None:
        super().__init__(count)
        self.now, self.recorder = 0.0, recorder

    def start(self, key: Cube, *_: object) -> None:
        seconds, answer = self.recorder.run(key)
        self.running[key] = self.now + seconds, answer

    def stop(self, key: Cube) -> None:
        del self.running[key]

    def wait(self, seconds: float) -> list[tuple[Cube, Ending]]:
        cube = min(self.running, key=lambda each: self.running[each][0])
        self.now, answer = self.running.pop(cube)
        return [(cube, Ending(answer))]


def simulate(stage: Stage, pool: SimulatedPool, limit: float) -> str:
    options = stage.context.options
    tree = Tree(stage.circuit, {}, options["cubes.seconds"])
    advance(conquer(tree, pool.recorder.task, pool, {}, id), lambda: pool.now < limit)
    is_solved = tree.root.value is not None and pool.now <= limit
    return f"{pool.now:.0f} s" if is_solved else f"Open, {tree.done:.0%} done"


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--workers", default="16,64,256", show_default=True)
@click.option("--limit", default=120.0, show_default=True, help="Simulated seconds.")
@click.option("--sample", type=float, help="Real seconds for each depth and time limit.")
def main(files: tuple[Path, ...], workers: str, limit: float, sample: float | None) -> None:
    counts = list(map(int, workers.split(",")))
    method = choose_method("auto", "gates,implications", True, 1, None)
    print(
        "| Simulated |", *(f"{count} workers |" for count in counts), "Real cubes solved | Drawn |"
    )
    for path in files:
        qbf = without_dual(dualcnf.read(path))
        context = Context(method.groups, method.options, Stopwatch(), qbf._origin)
        stage = Stage.of_clauses(qbf, context)
        task = Task.of(stage.circuit, method, default_memory(), False)
        recorder = Recorder(task, sample)
        cells = [simulate(stage, SimulatedPool(recorder, n), limit) for n in counts]
        print(f"| `{path.name}` |", *(f"{cell} |" for cell in [*cells, recorder]), flush=True)
