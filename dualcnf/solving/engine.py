"""What an engine is given, and what it gives back.

An engine is a generator. It yields every few milliseconds, so that its caller can watch the clock,
show progress or let another engine have a turn, and it returns its outcome.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import NamedTuple

from dualcnf.model.dcnf import Dcnf
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.model.strategy import Strategy


@dataclass
class Job:
    """What the user asked for, and where engines report."""

    groups: tuple[str, ...]
    passes: tuple[str, ...]  # of simplification, where it is allowed
    wants_proof: bool
    wants_strategy: bool
    mebibytes: float
    given: Qbf | None = None  # what a proof must be about, if one is wanted
    watch: Stopwatch = field(default_factory=Stopwatch)
    statistics: dict[str, int] = field(default_factory=dict)

    @property
    def certifies(self) -> bool:
        return self.wants_proof or self.wants_strategy

    def certified(self, proof: Proof, moves: list[int]) -> "Outcome":
        """The outcome that a proof gives, with what was asked for."""
        strategy = proof._strategy() if self.wants_strategy else None
        self.watch.lap("certify")
        return Outcome(proof.value, moves, proof if self.wants_proof else None, strategy)


class Outcome(NamedTuple):
    value: bool
    # If the outermost block's player wins: enough of its inputs to win, with the others false.
    moves: list[int]
    proof: Proof | None = None
    strategy: Strategy | None = None  # from an engine, it reads inputs only
    engine: str = ""


Run = Generator[None, None, Outcome]
Engine = Callable[[Dcnf, Job], Run]
