"""What an engine is given, and what it gives back.

An engine is a generator. It yields every few milliseconds, so that its caller can watch the clock,
show progress or let another engine have a turn, and it returns its outcome.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import NamedTuple

from dualcnf.model.proof import Proof
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.stage import Stage


@dataclass
class Job:
    """What the user asked for, and where one engine reports."""

    wants_proof: bool
    wants_strategy: bool
    mebibytes: float
    statistics: dict[str, int] = field(default_factory=dict)

    @property
    def certifies(self) -> bool:
        return self.wants_proof or self.wants_strategy


class Outcome(NamedTuple):
    """An engine's speaks of the inputs of its stage's circuit."""

    value: bool
    # If the outermost block's player wins: enough of its inputs to win, with the others false.
    moves: list[int]
    # If the job certifies. It is called later, so that a limit cannot take the answer with it.
    certify: Callable[[], Proof | Strategy] | None = None


Run = Generator[None, None, Outcome]
Engine = Callable[[Stage, Job], Run]
