"""Counterexample-guided expansion, the same for both players.

Each player has a SAT solver, with copies of the circuit under some of the opponent's assignments.
If it finds no model, that player has lost. If it finds one, the player's moves in each copy are
new assignments for the opponent to answer.
"""

from collections.abc import Generator
from contextlib import closing
from functools import partial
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


def expansion(stage: Stage, job: Job) -> Run:
    with (
        closing(_Side(stage.circuit, universal=False)) as exists,
        closing(_Side(stage.circuit, universal=True)) as forall,
    ):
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


def _refine(side: _Side, other: _Side, job: Job, wires: int) -> Generator[None, None, _Side]:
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
