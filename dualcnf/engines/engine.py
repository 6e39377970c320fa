"""What an engine is given, and what it gives back.

An engine is a generator. It yields every few milliseconds, so that its caller can watch the clock,
show progress or let another engine have a turn, and it returns its outcome.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from dualcnf.core.options import Settings
from dualcnf.core.proof import Proof
from dualcnf.core.strategy import Strategy
from dualcnf.core.turns import advance
from dualcnf.preprocessing.stage import Stage

_TURN = 500_000  # steps
_Result = TypeVar("_Result")


@dataclass
class Job:
    """What the user asked for, and where one engine reports."""

    wants_proof: bool
    wants_strategy: bool
    mebibytes: float
    statistics: dict[str, int] = field(default_factory=dict)
    settings: Settings = field(default_factory=dict)  # this engine's, over the user's options
    steps: int = 0  # of work so far, at very roughly 10 ns each; unlike seconds, they repeat
    bytes: int = 0  # that it holds, roughly, if that grows without bound
    warnings: list[str] = field(default_factory=list)  # of what went wrong, and did not stop it
    has_threads: bool = False  # just now; a fork would lose them
    # Its progress, from which the portfolio draws its own conclusions.
    suits: bool = False  # the formula has turned out to be of the kind that it is best at
    is_coarse: bool = False  # it may work for long without yielding
    standing_decisions: int | None = None  # of a search: about the log of the work that is left
    early: Outcome | None = None  # its answer, while it goes on for a certificate

    def spend(self, steps: int) -> bool:
        """Returns whether it is time to yield."""
        before, self.steps = self.steps, self.steps + steps
        return before // _TURN != self.steps // _TURN

    def run_within(self, steps: float, work: Generator[None, None, _Result]) -> _Result | None:
        """For work after the answer, which takes no turns. None if so many steps were too few."""
        end = self.steps + steps
        with closing(work):
            return advance(work, lambda: self.steps < end)

    @property
    def certifies(self) -> bool:
        return bool(self.wants_proof or self.wants_strategy)


class Outcome(NamedTuple):
    """An engine's speaks of the inputs of its stage's circuit."""

    value: bool
    # If the outermost block's player wins: enough of its inputs to win, with the others false.
    moves: list[int]
    # If the job certifies. It is called later, so that a limit cannot take the answer with it.
    certify: Callable[[], Proof | Strategy] | None = None
    is_whole: bool = False  # it speaks of the stage's gates too, so there is no lifting to undo


Run = Generator[None, None, Outcome]
Engine = Callable[[Stage, Job], Run]
