"""Deepens problems step by step: in one `Solver`, in a new one for each step, and with `solve`.

It also times a call on a tiny formula, and the builder on a million gates. Times are CPU seconds.
"""

from collections.abc import Callable, Iterator
from random import Random
from time import process_time

import click

import dualcnf
from dualcnf import Builder, Expression, Solver

Steps = Iterator[tuple[Expression, Expression]]  # a condition for good, and this step's goal


def sorting(f: Builder, wires: int = 14) -> Steps:
    """Conformant planning: the fewest layers of neighbouring comparators that sort any input."""
    layers = [f.exists(f"layer{step}", width=wires - 1) for step in range(wires + 1)]
    bits = list(f.forall("input", width=wires))
    for layer in layers:
        for at, swap in enumerate(layer):
            low, high = bits[at : at + 2]
            bits[at : at + 2] = f.ite(swap, low & high, low), f.ite(swap, low | high, high)
        apart = f.all(~(a & b) for a, b in zip(layer, layer[1:], strict=False))  # noqa: RUF007
        yield apart, f.all(bits[at].implies(bits[at + 1]) for at in range(wires - 1))


def resetting(f: Builder, states: int = 150) -> Steps:
    """Conformant planning: the shortest word that takes a random automaton to one state."""
    random = Random(1)
    table = [[random.randrange(states) for _ in range(2)] for _ in range(states)]
    word = f.exists("word", width=16)
    start = f.forall("start", width=states.bit_length())
    here = [start == state for state in range(states)]
    for letter in word:
        arcs = [
            (to, at & on)
            for at, row in zip(here, table, strict=True)
            for to, on in zip(row, (~letter, letter), strict=True)
        ]
        here = [f.any(arc for to, arc in arcs if to == state) for state in range(states)]
        yield f.all([]), here[table[0][0]] | (start >= states)


def pursuit(f: Builder, places: int = 24) -> Steps:
    """A game: the most rounds for which a robber on a random graph stays away from a cop."""
    random = Random(2)
    roads = [
        [place, (place + 1) % places, *random.sample(range(places), 2)] for place in range(places)
    ]

    def moved(here: list[Expression], choice: Expression) -> list[Expression]:
        arcs = [
            (to, at & (choice == road))
            for at, row in zip(here, roads, strict=True)
            for road, to in enumerate(row)
        ]
        return [f.any(arc for to, arc in arcs if to == place) for place in range(places)]

    cop, robber = (
        [f.any([place == start]) for place in range(places)] for start in (0, places // 2)
    )
    for step in range(9):
        robber = moved(robber, f.exists(f"robber{step}", width=2))
        cop = moved(cop, f.forall(f"cop{step}", width=2))
        yield ~f.any(a & b for a, b in zip(cop, robber, strict=True)), f.all([])


def nim(f: Builder, heap: int = 60) -> Steps:
    """A game: the fewest rounds in which the first player, taking one to four, takes the last."""
    taken, won = f.any([]), f.any([])
    for step in range(heap // 4):
        taken = (taken + f.exists(f"ours{step}", width=2) + 1)[:7]
        won |= taken == heap + 2
        yield f.all([]), won
        taken = (taken + f.forall(f"theirs{step}", width=2) + 1)[:7]


def timed(call: Callable[[], object]) -> tuple[float, object]:
    start, result = process_time(), call()
    return process_time() - start, result


def deepen(problem: Callable[[Builder], Steps]) -> None:
    totals, values = [0.0, 0.0, 0.0], ""
    with Solver() as solver:
        for condition, goal in problem(Builder()):
            solver.add(condition)
            solver.push()
            solver.add(goal)
            formula = solver.formula
            runs = [
                timed(lambda: solver.solve().value),
                timed(lambda: Solver(formula).solve().value),  # noqa: B023
                timed(lambda: dualcnf.solve(formula, jobs=1).value),  # noqa: B023
            ]
            solver.pop()
            if len({value for _, value in runs}) > 1:
                raise click.ClickException(f"the answers differ for {problem.__name__}")
            totals = [total + seconds for total, (seconds, _) in zip(totals, runs, strict=True)]
            values += str(runs[0][1])[0]
    print(f"| {problem.__name__} | {values} |", *(f"{total:.2f} |" for total in totals))


def build(gates: int) -> None:
    f = Builder()
    a, b = f.exists("a", "b")
    chain = a
    for _ in range(gates // 2):
        chain = (chain ^ b) & a
    f.build(chain)


@click.command(help=__doc__)
def main() -> None:
    print("| Problem | Answers | One solver | A new one each step | `solve` each step |")
    print("|---|---|--:|--:|--:|")
    for problem in (sorting, resetting, pursuit, nim):
        deepen(problem)
    solver = Solver(b"p cnf 3 2\ne 1 0\na 2 0\ne 3 0\n1 2 3 0\n-2 -3 0\n")

    def change() -> None:
        solver.push()
        solver.add_clause([-1, 3, 2])
        solver.solve()
        solver.pop()

    for name, call in (("assumptions", lambda: solver.solve([1])), ("a change", change)):
        seconds = sum(timed(call)[0] for _ in range(1000))
        print(f"A call with {name}: {seconds:.3f} ms")
    for gates in (100_000, 1_000_000):
        print(f"Building {gates:,} gates: {timed(lambda: build(gates))[0]:.2f} s")  # noqa: B023
