"""Simulates the portfolio, and cube-and-conquer, on more cores than the machine has.

Every run is real and whole; only the clock is simulated. Each team of the portfolio runs alone,
until the best time so far. Cubes are solved one at a time, each by the worker that would get it,
with what that worker has kept. The network and the look-ahead cost nothing here.
"""

from dataclasses import replace
from functools import partial
from math import inf
from pathlib import Path
from time import monotonic
from typing import Any

import click

import dualcnf
from dualcnf.core.limits import default_memory
from dualcnf.core.pool import Ending, Pool, call
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.solving.contender import Contender
from dualcnf.solving.cubes.conquest import conquer
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.cubes.tree import Cube, Tree
from dualcnf.solving.decide import line_up
from dualcnf.solving.method import Method, choose_method
from dualcnf.solving.portfolio import form_teams, reseed
from dualcnf.solving.status import Status
from dualcnf.solving.team import run_team


class SimulatedPool(Pool[Cube]):
    """`running` has each cube's end, its answer and its worker."""

    def __init__(self, task: Task, count: int, limit: float, keeps: bool) -> None:
        super().__init__(count)
        self.now, self._limit, self._keeps = 0.0, limit, keeps
        self._idle = [replace(task) for _ in range(count)]

    def start(self, key: Cube, *arguments: Any) -> None:
        *_, path, cube, seconds, won = arguments
        worker, start = self._idle.pop(), monotonic()
        solved = worker.run(path, cube, min(seconds, self._limit - self.now), won)
        self.running[key] = self.now + monotonic() - start, solved, worker

    def stop(self, key: Cube) -> None:
        worker = self.running.pop(key)[2]
        self._idle.append(worker if self._keeps else replace(worker))

    def wait(self, seconds: float) -> list[tuple[Cube, Ending]]:
        cube = min(self.running, key=lambda each: self.running[each][0])
        self.now, solved, _ = self.running[cube]
        self.stop(cube)
        return [(cube, Ending(solved))]


def by_cubes(first: Contender, method: Method, count: int, limit: float, keeps: bool) -> float:
    circuit = first.pipeline.after(())[0].circuit
    task = Task.of(circuit, method, default_memory() / 8, False)
    tree, pool = (
        Tree(circuit, {}, method.options["cubes.seconds"]),
        SimulatedPool(task, count, limit, keeps),
    )
    advance(conquer(tree, task, pool, {}, id), lambda: pool.now < limit)
    return pool.now if tree.root.value is not None else inf


class Portfolio:
    """A team that stands in the line-ups for several counts of cores runs once."""

    def __init__(self, contenders: list[Contender]) -> None:
        self._contenders, self._leader = contenders, ""
        self._runs: dict[tuple[str, ...], tuple[float, bool]] = {}

    def seconds(self, cores: int, limit: float) -> float:
        everyone = self._contenders + reseed(self._contenders, cores - len(self._contenders))
        teams = {tuple(map(_name, team)): team for team in form_teams(everyone, cores)}
        best = inf
        for names in sorted(teams, key=lambda names: self._leader not in names):
            seconds, has_ended = self._runs.get(names, (0.0, False))
            if not has_ended and seconds < min(best, limit):
                winner, error, seconds, _ = call(partial(_winner, teams[names]), min(best, limit))
                has_ended = not isinstance(error, TimeoutError)
                seconds = inf if error and has_ended else seconds
                self._runs[names], self._leader = (seconds, has_ended), winner or self._leader
            best = min(best, seconds) if has_ended else best
        return best


def _name(contender: Contender) -> str:
    return str((contender.engine, contender.passes, contender.job.settings, id(contender.pipeline)))


def _winner(team: list[Contender]) -> str:
    win = advance(run_team(team))
    assert win
    return _name(win[0])


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--cores", default="4,16,64", show_default=True)
@click.option("--limit", default=300.0, show_default=True, help="Seconds on one core.")
@click.option("--slack", default=1.0, show_default=True, help="Cubes' time, over the portfolio's.")
@click.option("--forget", is_flag=True, help="The control: a worker keeps nothing.")
def main(files: tuple[Path, ...], cores: str, limit: float, slack: float, forget: bool) -> None:
    counts = list(map(int, cores.split(",")))
    method = choose_method("auto", "gates,implications", True, 1, None)
    print("| Seconds | One core |", *(f"Portfolio on {n} | Cubes on {n} |" for n in counts))
    for path in files:
        state = Status("auto", None)
        line_up(dualcnf.read(path), (), method, Job(False, False, default_memory()), state)
        portfolio = Portfolio(state.contenders)
        print(f"| `{path.name}` |", _cell(best := portfolio.seconds(1, limit), limit), end=" ")
        for count in counts:
            best = portfolio.seconds(count, most := min(best, limit))
            print(_cell(best, most), end=" ", flush=True)
            allowed = slack * (best := min(best, most))
            run = partial(by_cubes, state.contenders[0], method, count, allowed, not forget)
            seconds, error, *_ = call(run)
            if error:
                raise error
            print(_cell(seconds, allowed), end=" ", flush=True)
        print()


def _cell(seconds: float, limit: float) -> str:
    return f"{seconds:.1f} |" if seconds <= limit else f"over {limit:.1f} |"
