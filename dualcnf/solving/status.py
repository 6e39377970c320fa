"""How a run stands: for progress, for the log, and for its solution however it ends."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from time import monotonic
from typing import Any

from dualcnf.core.errors import DualcnfError
from dualcnf.core.limits import UNFINISHED, Limits, reason_for
from dualcnf.core.log import list_counts, log
from dualcnf.core.names import names_for
from dualcnf.core.solution import Solution
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.question import Question
from dualcnf.solving.contender import Contender, Result

RESTORING = "the moves are not restored yet"  # as a reason

_LOG_EVERY = 1.0  # seconds


class Status:
    def __init__(
        self, engine: str, progress: Callable[[Solution], object] | None, *, verifies: bool = False
    ) -> None:
        self._verifies, self.watch = verifies, Stopwatch()
        self.contenders: list[Contender] = []
        self.question: Question | None = None
        self._progress, self._next_log = progress, monotonic() + _LOG_EVERY
        self._known, self._lacks_moves = Solution._unknown(engine), False

    @contextmanager
    def running(
        self, seconds: float | None, memory: float | None, proof: bool, strategy: bool
    ) -> Iterator[Job]:
        """Under the limits. Passing one is no error, and nor is a fault once the value is known."""
        wanted = {"proof": proof, "strategy": strategy}
        try:
            with Limits(seconds, memory, self.report) as limits, self.watch.phase("solve"):
                yield Job(proof, strategy, limits.mebibytes)
        except KeyboardInterrupt:
            self.report()  # so that `progress` has whatever is known
            raise
        except UNFINISHED as error:
            self._give_up(reason_for(error), wanted)
        except DualcnfError as error:
            if not self.is_decided or self._withholds:
                raise
            self._give_up(str(error), wanted)

    @property
    def strategy(self) -> Strategy | None:
        return self._known.strategy

    @property
    def _withholds(self) -> bool:
        return self._verifies and not self._known.verified

    def update(self, **fields: Any) -> None:
        self._known = replace(self._known, **fields)

    @property
    def is_decided(self) -> bool:
        for each in self.contenders:
            if each.early and (self._known.value is None or self._lacks_moves):
                self._take(each, each.early)
        return self._known.value is not None

    def decide(self, winner: Contender, result: Result) -> None:
        self._take(winner, result)
        if winner.job.certifies:
            self.report()

    def _take(self, winner: Contender, result: Result) -> None:
        question, value = self.question, result.value
        assert question
        is_due = question.first_player_wins(value)
        moves = question.whole_block(result.moves) if is_due and result.moves is not None else []
        self._lacks_moves = is_due and result.moves is None
        self.update(reason=RESTORING if self._lacks_moves else None)
        self.update(value=value, assignment=moves, names=names_for(moves, question.qbf.names))
        self.update(engine=winner.engine, statistics=dict(winner.job.statistics))

    def _give_up(self, reason: str, wanted: dict[str, bool]) -> None:
        if not self.is_decided or self._withholds:
            return self.update(reason=reason)
        missing = [name for name in wanted if wanted[name] and not getattr(self._known, name)]
        if self._lacks_moves:
            self.update(reason=reason)
            missing.insert(0, "moves")
        return self.update(warnings=[f"no {name}: {reason}" for name in missing])

    def solution(self) -> Solution:
        known, everyone = self._known, self.contenders
        if self._withholds:
            known = replace(known, value=None, assignment=[], strategy=None, proof=None)
        totals: Counter[str] = Counter()
        for contender in everyone:
            totals.update(contender.job.statistics)
        failed = (each for each in everyone if each.failure and not each.gave_up)
        failures = (f"the {each.engine} engine dropped out: {each.failure}" for each in failed)
        others = (warning for each in everyone for warning in each.job.warnings)
        return replace(
            known,
            statistics=dict(totals) if known.value is None else known.statistics,
            seconds=self.watch.seconds,
            warnings=[*dict.fromkeys([*failures, *others]), *known.warnings],
            passes=list(everyone[0].pipeline.figures) if everyone else [],
            engines=[contender.figures() for contender in everyone],
        )

    def report(self) -> None:
        decided = self.is_decided
        if self._progress:
            self._progress(self.solution())
        if monotonic() >= self._next_log and not decided:
            self._next_log = monotonic() + _LOG_EVERY
            self.log_engines()

    def log_engines(self) -> None:
        for each in self.contenders:
            if each.seconds:
                stage = f" after {each.passes[-1]}" if each.passes else ""
                figures = each.failure or list_counts(each.job.statistics) or "starting"
                log(f"{each.engine}{stage}, {each.seconds:.2f} s: {figures}")
