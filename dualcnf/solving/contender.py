"""One engine on one stage, and the way from its answer back to the input."""

from collections.abc import Callable, Generator
from dataclasses import dataclass, replace
from importlib import import_module
from itertools import islice
from time import monotonic
from typing import Any, NamedTuple

from dualcnf.core.errors import GivesUp, InputError, printable
from dualcnf.core.limits import OutOfMemory, OutOfTime
from dualcnf.core.prefix import Prefix
from dualcnf.core.proof import Proof
from dualcnf.core.solution import Solve
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Engine, Job, Run
from dualcnf.preprocessing.pipeline import Passes, Pipeline
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs
from dualcnf.preprocessing.undo_stack import UndoStack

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
    solve: Solve  # for undo records that need one
    head_start: float = 0.0  # seconds that do not count against its share
    one_block_share: float = 0.0  # the least, if its stage turns out to have a single block
    seconds: float = 0.0
    failure: str | None = None
    gave_up: bool = False  # then its `failure` is no fault
    restarts: int = 0
    early: Result | None = None  # its answer, while it still works toward moves or a certificate

    def __post_init__(self) -> None:
        self.run = self._run()
        self.clock = 0.0  # its engine's time so far, over the share that it had just then

    def _simplify(self) -> Generator[None, None, Simpler]:
        for count in range(len(self.passes)):
            if not self.pipeline.has(passes := self.passes[: count + 1]):
                self.pipeline.after(passes)
                yield
        return self.pipeline.after(self.passes)

    def _engine(self) -> Engine:
        # Imported on its first turn, which a small formula never gives to python-sat.
        engine: Engine = getattr(import_module(f"dualcnf.engines.{self.engine}"), self.engine)
        return engine

    def _run(self) -> Generator[None, None, Result]:
        stage, undo = yield from self._simplify()
        engine, undo = self._engine(), undo + from_inputs(stage)
        if self.one_block_share > self.share and _has_one_block(stage):
            self.share = self.one_block_share
        prefix = self.pipeline.after(())[0].qbf.prefix

        def announce(value: bool, moves: list[int]) -> None:
            self.early = Result(value, None)  # restoring can take as long as solving
            self.early = Result(value, UndoStack(prefix, undo, value, self.solve).moves(moves))

        self.job.announce = announce
        value, moves, certify = yield from engine(stage, self.job)
        undo_stack = UndoStack(prefix, undo, value, self.solve)
        if not self.early:
            announce(value, moves)

        def evidence() -> Evidence:
            assert certify
            found = certify()
            if isinstance(found, Strategy):
                return None, lambda: undo_stack.strategy(found)
            return found, lambda: undo_stack.strategy(found._strategy())

        assert self.early
        return self.early._replace(certify=evidence if certify else None)

    def reseeded(self, step: int) -> Job:
        """Its job from the start, for a run that differs."""
        seed = self.pipeline.after(())[0].context.options.updated(self.job.settings)["seed"]
        settings = {**self.job.settings, "seed": (seed + step) % 10**9}
        return replace(self.job, statistics={}, settings=settings, bytes=0, weight=1.0, delay=0.0)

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


@dataclass(eq=False, kw_only=True)
class Guest(Contender):
    """An engine that has its own view of the input, and answers for that."""

    play: Callable[[Job], Run]

    def _run(self) -> Generator[None, None, Result]:
        value, moves, _ = yield from self.play(self.job)
        return Result(value, moves)


Win = tuple[Contender, Result]


def _has_one_block(stage: Stage) -> bool:
    return not any(islice(Prefix._wrap(stage.circuit.prefix), 1, None))


def take_turns(
    team: list[Contender],
    *,
    by_steps: bool = False,
    on_turn: Callable[[Contender], object] = id,
) -> Generator[None, None, Win]:
    """One that fails drops out, and the others go on. The last one's error is raised.

    The shares are of seconds, or else of steps, so that a run repeats.
    """

    pipeline = team[0].pipeline
    options = pipeline.after(())[0].context.options
    room = options["auto.memory"] * team[0].job.mebibytes * 2**20

    def due(each: Contender) -> float:
        if by_steps:
            return each.clock
        clock = each.clock
        if (spent := pipeline.seconds_before_dear_pass(each.passes)) is not None:
            # A pass serves all who wait for it, so it has its own share. It cannot be interrupted.
            clock = options["auto.late"] + spent / options["auto.passes"]
        return clock + each.job.delay - each.head_start / each.share

    while True:
        left = [each for each in team if not each.failure]
        if len(left) > 1 and sum(each.job.bytes for each in left) > room:
            max(left, key=lambda each: each.job.bytes).restart()
        on_turn(turn := min(left, key=due))
        start, steps, has_stage = monotonic(), turn.job.steps, pipeline.has(turn.passes)
        try:
            next(turn.run)
        except StopIteration as stop:
            return turn, stop.value
        except (OutOfTime, OutOfMemory, InputError):
            raise
        except Exception as error:
            turn.failure = printable(f"{type(error).__name__}: {error}".removesuffix(": "))
            turn.gave_up = isinstance(error, GivesUp)
            if len(left) == 1:
                raise
        finally:
            turn.seconds += (seconds := monotonic() - start)
        spent = turn.job.steps - steps if by_steps else seconds * has_stage
        turn.clock += spent / (turn.share * turn.job.weight)
        yield
