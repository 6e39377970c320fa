"""Counterexample-guided expansion, the same for both players.

Each player has a SAT solver, with copies of the circuit under some of the opponent's assignments.
If it finds no model, that player has lost. If it finds one, the player's moves in each copy are
new assignments for the opponent to answer.
"""

from collections.abc import Generator
from contextlib import closing
from functools import partial
from itertools import islice
from random import Random

from dualcnf import native
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.expansion_evidence import evidence, literals
from dualcnf.preprocessing.stage import Stage

_BYTES = 100  # for each wire, with the SAT solvers


class _Side:
    def __init__(self, circuit: native.Circuit, *, universal: bool) -> None:
        self.copies: dict[bytes, int] = {}  # by the opponent's values
        self.model: list[int] = []
        self._instances = native.Instances(circuit, universal=universal)
        self._solver = SatSolver(hard=True)

    @property
    def wires(self) -> int:
        return self._instances.wires

    def close(self) -> None:
        self._solver.close()

    def add(self, opponent: bytes) -> None:
        self.copies[opponent] = len(self.copies)
        self._solver.add(self._instances.add(opponent))

    def solve(self, job: Job) -> Generator[None, None, bool]:
        answer = yield from self._solver.solve_in_turns(self.wires, job.spend)
        self.model = self._solver.model() if answer else []
        return answer

    def moves(self, copy: int) -> bytes:
        return self._instances.moves(copy, self.model)


class _Simulated:
    """In place of the side of a small inner block. It answers only the opponent's last move."""

    wires, model = 0, ()

    def __init__(self, circuit: native.Circuit, *, universal: bool) -> None:
        self.copies: dict[bytes, int] = {}
        self._circuit, self._value, self._moves = circuit, not universal, b""

    def close(self) -> None:
        pass

    def add(self, opponent: bytes) -> None:
        self.copies[opponent] = len(self.copies)

    def solve(self, job: Job) -> Generator[None, None, bool]:
        last = next(reversed(self.copies))
        found, steps = native.simulate(self._circuit, last, self._value, len(self.copies))
        self._moves = found or b""
        if job.spend(steps):
            yield
        return found is not None

    def moves(self, _: int) -> bytes:
        return self._moves


_Player = _Side | _Simulated


def _players(stage: Stage, job: Job) -> list[_Player]:
    """The existential one, and the universal one."""
    circuit, options = stage.circuit, stage.context.options.updated(job.settings)
    blocks, small = list(islice(Prefix._wrap(circuit.prefix), 3)), None
    if 0 < len(blocks) <= 2 and len(inner := blocks[-1][1]) < 64:
        wires = max(1, circuit.size()["wires"])
        small = blocks[-1][0] if wires << len(inner) <= options["expansion.simulate"] else None
    if small:
        job.weight = options["auto.simulate_weight"]
    return [
        (_Simulated if kind == small else _Side)(circuit, universal=kind == "a") for kind in "ea"
    ]


def expansion(stage: Stage, job: Job) -> Run:
    exists, forall = _players(stage, job)
    with closing(exists), closing(forall):
        seed = stage.context.options.updated(job.settings)["seed"]
        universals = sum(v < 0 for v in stage.circuit.prefix)
        exists.add(bytes(bit & bool(seed) for bit in Random(seed).randbytes(universals)))
        loser = yield from _refine(exists, forall, job, stage.circuit.size()["wires"])
    value = loser is forall
    # Copies under different first moves share nothing, so the last copy's first move is what won.
    quantifier, block = Prefix._wrap(stage.circuit.prefix).outermost()
    size = len(block) if (quantifier == "e") == value else 0
    first = next(reversed(loser.copies))[:size]
    plays = [values for values in loser.copies if values.startswith(first)]
    certify = partial(evidence, stage, job, value, plays) if job.certifies else None
    return Outcome(value, literals(stage, value, first), certify)


def _refine(side: _Player, other: _Player, job: Job, wires: int) -> Generator[None, None, _Player]:
    """Returns the loser."""
    while (yield from side.solve(job)):
        # One new copy a round keeps the expansion small. Two models in a row always offer one.
        answers = map(side.moves, reversed(range(len(side.copies))))
        if (
            moves := next((each for each in answers if each not in other.copies), None)
        ) is not None:
            other.add(moves)
        job.statistics["refinements"] = len(side.copies) + len(other.copies)
        job.bytes = _BYTES * (side.wires + other.wires)
        side, other = other, side
        if job.spend(10 * wires + 5 * len(other.model)):
            yield
    return side
