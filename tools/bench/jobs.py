"""The library beside Z3's Python API, on forty generated problems of four kinds.

Each is written once, in job_problems.py, and built and decided by both in a fresh process on one
core. The time is that of building and solving; an unsolved problem counts as the limit.
"""

from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from multiprocessing import get_context
from statistics import geometric_mean
from time import perf_counter
from typing import Any

import click
from job_problems import PROBLEMS

import dualcnf


class Ours:
    def __init__(self) -> None:
        self._f = f = dualcnf.Builder()
        self.all, self.any, self.ite, self.at_most = f.all, f.any, f.ite, f.at_most
        dualcnf.solve(dualcnf.generate("qparity", 3), engine="expansion")  # for its imports

    def declare(self, quantifier: str, name: str, width: int | None = None) -> Any:
        variable = (self._f.exists if quantifier == "e" else self._f.forall)(name, width=width)
        return variable.wrapping() if width else variable

    def shift(self, word: Any, by: Any) -> Any:
        return word >> by

    def at_least(self, word: Any, other: Any) -> Any:
        return word >= other

    def solve(self, condition: Any, limit: float) -> bool | None:
        return dualcnf.solve(self._f.build(condition), timeout=limit, jobs=1).value


class Z3:
    def __init__(self) -> None:
        self._z3 = z3 = import_module("z3")
        self._blocks: list[tuple[str, list[Any]]] = []
        self.ite, self.shift, self.at_least = z3.If, z3.LShR, z3.UGE
        z3.Solver().check(z3.Bool("warm"))

    def all(self, conditions: Iterable[Any]) -> Any:
        return self._z3.And(*conditions)

    def any(self, conditions: Iterable[Any]) -> Any:
        return self._z3.Or(*conditions)

    def at_most(self, count: int, conditions: Iterable[Any]) -> Any:
        return self._z3.AtMost(*conditions, count)

    def declare(self, quantifier: str, name: str, width: int | None = None) -> Any:
        if not self._blocks or self._blocks[-1][0] != quantifier:
            self._blocks.append((quantifier, []))
        self._blocks[-1][1].append(self._z3.BitVec(name, width) if width else self._z3.Bool(name))
        return self._blocks[-1][1][-1]

    def solve(self, condition: Any, limit: float) -> bool | None:
        z3 = self._z3
        for quantifier, block in reversed(self._blocks[self._blocks[0][0] == "e" :]):
            condition = (z3.Exists if quantifier == "e" else z3.ForAll)(block, condition)
        solver = z3.Solver()
        solver.set(timeout=int(1000 * limit))
        solver.add(condition)
        return {"sat": True, "unsat": False}.get(str(solver.check()))


def run(limit: float, job: tuple[str, Callable[[], Any]]) -> tuple[bool | None, float]:
    library, start = job[1](), perf_counter()
    value = library.solve(PROBLEMS[job[0]](library), limit)
    return value, limit if value is None else perf_counter() - start


@click.command(help=__doc__)
@click.option("--limit", default=30.0, show_default=True, help="Seconds per problem.")
@click.option("--only", type=click.Choice(["dualcnf", "z3"]), help="Run just one, for tuning.")
def main(limit: float, only: str | None) -> None:
    sides = {name: side for name, side in (("dualcnf", Ours), ("z3", Z3)) if only in (None, name)}
    jobs = [(problem, side) for problem in PROBLEMS for side in sides.values()]
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        ends = pool.map(partial(run, limit), jobs)
        results = {}
        for problem in PROBLEMS:
            results[problem] = row = [next(ends) for _ in sides]
            print(f"{problem:24}", *(f"{value!s:>6} {seconds:7.3f}" for value, seconds in row))
            if {True, False} <= {value for value, _ in row}:
                raise click.ClickException("the answers differ")
    print("| Solved; geometric mean of seconds |", " | ".join(sides), "|")
    for kind in (*dict.fromkeys(problem.split()[0] for problem in PROBLEMS), ""):
        rows = [row for problem, row in results.items() if problem.startswith(kind)]
        cells = (
            f"{sum(v is not None for v, _ in side)}; {geometric_mean(s for _, s in side):.2f}"
            for side in zip(*rows, strict=True)
        )
        print(f"| {kind or 'all'}, of {len(rows)} |", " | ".join(cells), "|")
