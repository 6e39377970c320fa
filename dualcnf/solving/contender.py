"""One engine on one stage, and the way from its answer back to the input."""

from collections.abc import Generator
from dataclasses import dataclass, field
from importlib import import_module
from time import monotonic
from typing import Any

from dualcnf.model.errors import InputError, printable
from dualcnf.model.history import Record
from dualcnf.model.limits import OutOfMemory, OutOfTime
from dualcnf.model.proof import Proof
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.pipeline import Passes, Pipeline
from dualcnf.recovery.undo import from_inputs
from dualcnf.solving.engine import Engine, Job, Outcome, Run
from dualcnf.solving.way_back import WayBack


@dataclass(eq=False)
class Contender:
    engine: str
    passes: Passes
    share: float  # of the time
    job: Job
    pipeline: Pipeline
    head_start: float = 0.0  # seconds that do not count against its share
    seconds: float = 0.0
    failure: str | None = None
    undo: list[Record] = field(default_factory=list)  # from the engine's answer to the input

    def __post_init__(self) -> None:
        self.run = self._run()

    def _run(self) -> Run:
        for count in range(len(self.passes)):
            self.pipeline.after(self.passes[: count + 1])
            yield
        stage, undo = self.pipeline.after(self.passes)
        self.undo = undo + from_inputs(stage)
        # Imported on its first turn, which a small formula never gives to python-sat.
        engine: Engine = getattr(import_module(f"dualcnf.solving.{self.engine}"), self.engine)
        value, moves, certify = yield from engine(stage, self.job)
        return Outcome(value, self.way_back(value).moves(moves), certify)

    def way_back(self, value: bool) -> WayBack:
        return WayBack(self.pipeline.after(())[0].qbf.prefix, self.undo, value)

    def restore(self, evidence: Proof | Strategy) -> Strategy:
        strategy = evidence._strategy() if isinstance(evidence, Proof) else evidence
        return self.way_back(bool(strategy.value)).strategy(strategy)

    def figures(self) -> dict[str, Any]:
        return {
            "engine": self.engine,
            "passes": list(self.passes),
            "seconds": round(self.seconds, 6),
            "statistics": dict(self.job.statistics),
            "failure": self.failure,
        }


Win = tuple[Contender, Outcome]


def take_turns(team: list[Contender], *, by_steps: bool = False) -> Generator[None, None, Win]:
    """One that fails drops out, and the others go on. The last one's error is raised.

    The shares are of seconds, or else of steps, so that a run repeats.
    """

    def used(each: Contender) -> float:
        return (each.job.steps if by_steps else each.seconds - each.head_start) / each.share

    while True:
        left = [each for each in team if not each.failure]
        turn = min(left, key=used)
        start = monotonic()
        try:
            next(turn.run)
        except StopIteration as stop:
            return turn, stop.value
        except (OutOfTime, OutOfMemory, InputError):
            raise
        except Exception as error:
            turn.failure = printable(f"{type(error).__name__}: {error}".removesuffix(": "))
            if len(left) == 1:
                raise
        finally:
            turn.seconds += monotonic() - start
        yield
