"""One engine on one stage, and the way from its answer back to the input."""

from collections.abc import Generator
from dataclasses import dataclass, field
from importlib import import_module
from time import monotonic
from typing import Any

from dualcnf.model.errors import InputError, printable
from dualcnf.model.limits import OutOfMemory, OutOfTime
from dualcnf.model.proof import Proof
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.pipeline import Passes, Pipeline
from dualcnf.recovery.undo import Undo, from_inputs
from dualcnf.solving.engine import Engine, Job, Outcome, Run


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
    undo: list[Undo] = field(default_factory=list)  # from the engine's answer to the input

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
        for record in reversed(self.undo):
            moves = record.moves(moves)
        return Outcome(value, moves, certify)

    def restore(self, evidence: Proof | Strategy) -> Strategy:
        strategy = evidence._strategy() if isinstance(evidence, Proof) else evidence
        for record in reversed(self.undo):
            strategy = record.strategy(strategy)
        return strategy

    def figures(self) -> dict[str, Any]:
        return {
            "engine": self.engine,
            "passes": list(self.passes),
            "seconds": round(self.seconds, 6),
            "statistics": dict(self.job.statistics),
            "failure": self.failure,
        }


Win = tuple[Contender, Outcome]


def take_turns(team: list[Contender]) -> Generator[None, None, Win]:
    """One that fails drops out, and the others go on. The last one's error is raised."""
    while True:
        left = [each for each in team if not each.failure]
        turn = min(left, key=lambda each: (each.seconds - each.head_start) / each.share)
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
