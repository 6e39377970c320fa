"""One engine on one stage."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any, NamedTuple

from dualcnf.core.proof import Proof
from dualcnf.core.strategy import Strategy
from dualcnf.engines.catalogue import TRAITS, Traits, load
from dualcnf.engines.engine import Engine, Job, Run
from dualcnf.preprocessing.pipeline import Passes, Pipeline

Evidence = tuple[Proof | None, Callable[[], Strategy]]  # a strategy is dear, so it is made on call


class Result(NamedTuple):
    """An engine's outcome, for the input."""

    value: bool
    moves: list[int] | None  # None while they are being restored
    certify: Callable[[], Evidence] | None = None


@dataclass(eq=False)
class Contender:
    engine: str
    passes: Passes
    share: float  # of the time
    job: Job
    pipeline: Pipeline
    play: Engine | None = None  # an engine with a state of its own, in place of the catalogue's
    head_start: float = 0.0  # seconds that do not count against its share
    seconds: float = 0.0
    failure: str | None = None
    gave_up: bool = False  # then its `failure` is no fault
    restarts: int = 0
    early: Result | None = None  # its answer, while it still works toward moves or a certificate

    def __post_init__(self) -> None:
        self.run = self._run()
        self.clock = 0.0  # its engine's time so far, over the share that it had just then
        self.traits = Traits() if self.play else TRAITS[self.engine]

    def _run(self) -> Run:
        stage = yield from self.pipeline.reach(self.passes)
        return (yield from (self.play or load(self.engine))(stage, self.job))

    def import_all(self) -> None:
        for name in self.passes:
            import_module(f"dualcnf.preprocessing.passes.{name}")
        for name in () if self.play else (self.engine, *self.traits.loads):
            import_module(f"dualcnf.engines.{name}")

    def reseeded(self, step: int) -> Job:
        """Its job from the start, for a run that differs."""
        old = self.job
        seed = (self.pipeline.context.options.updated(old.settings)["seed"] + step) % 10**9
        new = Job(old.wants_proof, old.wants_strategy, old.mebibytes, warnings=old.warnings)
        return replace(new, settings={**old.settings, "seed": seed}, steps=old.steps)

    def restart(self) -> None:
        self.run.close()
        self.early = self.early if self.early and self.early.moves is not None else None
        self.job, self.restarts, self.run = self.reseeded(1), self.restarts + 1, self._run()

    def figures(self) -> dict[str, Any]:
        return {
            "engine": self.engine,
            "passes": list(self.passes),
            "seconds": round(self.seconds, 6),
            "statistics": dict(self.job.statistics),
            "restarts": self.restarts,
            "failure": None if self.gave_up else self.failure,
        }


Win = tuple[Contender, Result]
