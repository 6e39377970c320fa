"""Counterexample-guided expansion, the same for both players.

Each player has a SAT solver, with copies of the circuit under some of the opponent's assignments.
If it finds no model, that player has lost. If it finds one, the player's moves in each copy are
new assignments for the opponent to answer.
"""

from collections.abc import Generator
from functools import partial
from itertools import islice
from random import Random
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.expansion_evidence import evidence, literals
from dualcnf.preprocessing.stage import Stage

SIMULATED = 10**11  # the most wires times assignments of a last block that needs no SAT solver
_BYTES = 100  # for each wire, with the SAT solvers


class _Simulated:
    """In place of the side of a small inner block. It answers only the opponent's last move."""

    wires = 0

    def __init__(self, circuit: native.Circuit, value: bool) -> None:
        self._circuit, self._value = circuit, value
        self._opponent, self._moves, self._copies = b"", b"", 0

    def add(self, opponent: bytes) -> None:
        self._opponent, self._copies = opponent, self._copies + 1

    def solve(self) -> tuple[bool, int]:
        found, steps = native.simulate(self._circuit, self._opponent, self._value, self._copies)
        self._moves = found or b""
        return found is not None, steps

    def moves(self, _: int) -> bytes:
        return self._moves


class _Player(NamedTuple):
    side: native.Instances | _Simulated
    copies: dict[bytes, None]  # the opponent's values in each, in order

    def add(self, opponent: bytes) -> None:
        self.copies[opponent] = None
        self.side.add(opponent)


def _players(stage: Stage, job: Job) -> list[_Player]:
    """The existential one, and the universal one."""
    circuit = stage.circuit
    blocks, small = list(islice(Prefix._wrap(circuit.prefix), 3)), None
    if 0 < len(blocks) <= 2 and len(inner := blocks[-1][1]) < 64:
        wires = max(1, circuit.size()["wires"])
        small = blocks[-1][0] if wires << len(inner) <= SIMULATED else None
    job.suits = bool(small) or len(blocks) < 2  # one block is one call to our best SAT solver
    new_solver = partial(SatSolver, hard=True)
    sides = (
        _Simulated(circuit, value)
        if kind == small
        else native.Instances(circuit, value, new_solver)
        for kind, value in (("e", True), ("a", False))
    )
    return [_Player(side, {}) for side in sides]


def expansion(stage: Stage, job: Job) -> Run:
    exists, forall = _players(stage, job)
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


def _refine(own: _Player, other: _Player, job: Job, wires: int) -> Generator[None, None, _Player]:
    """Returns the loser."""
    while True:
        has_model, steps = own.side.solve()
        if job.spend(steps) or has_model is None:
            yield
        if has_model is None:
            continue
        if not has_model:
            return own
        # One new copy a round keeps the expansion small. Two models in a row always offer one.
        for moves in map(own.side.moves, reversed(range(len(own.copies)))):
            if moves not in other.copies:
                other.add(moves)
                break
        job.statistics["refinements"] = len(own.copies) + len(other.copies)
        job.bytes = _BYTES * (own.side.wires + other.side.wires)
        own, other = other, own
        if job.spend(10 * wires):
            yield
