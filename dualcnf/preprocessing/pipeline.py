"""The one driver of passes, for `reconstruct` and `solve` alike."""

from __future__ import annotations

from collections.abc import Generator
from importlib import import_module
from time import perf_counter
from typing import TYPE_CHECKING, Any

from dualcnf.core.log import log
from dualcnf.core.options import LIGHT, PASSES, Options
from dualcnf.core.prefix import Prefix
from dualcnf.preprocessing.stage import Stage

if TYPE_CHECKING:
    from dualcnf.preprocessing.undo import Simpler

Passes = tuple[str, ...]


def enabled_passes(options: Options) -> Passes:
    return tuple(each.name for each in PASSES if options[f"pass.{each.name}"])


def up_to(tier: int, passes: Passes) -> Passes:
    return tuple(each.name for each in PASSES if each.tier <= tier and each.name in passes)


def without_restoring(passes: Passes) -> Passes:
    """Without those that make gates of what a preprocessor has left."""
    return tuple(name for name in passes if name not in ("complete", "factor"))


class Pipeline:
    """The stages of one formula. Each is computed once, when it is first asked for."""

    def __init__(self, first: Stage, prefix: Prefix | None = None) -> None:
        """Answers are for the first stage's prefix, unless it stands for another."""
        self.prefix, self.context = first.qbf.prefix if prefix is None else prefix, first.context
        self.figures: list[dict[str, Any]] = []  # of each pass that has run
        self._stages: dict[Passes, Simpler] = {(): (first, [])}
        self._under_way: dict[Passes, tuple[Generator[None, None, Simpler], float]] = {}
        self._seconds = 0.0  # of all passes so far

    def has(self, passes: Passes) -> bool:
        return passes in self._stages

    def is_making(self, passes: Passes) -> bool:
        """Whether a pass on the way to that stage has begun, and has more to do."""
        return any(passes[: len(each)] == each for each in self._under_way)

    def seconds_before_dear_pass(self, passes: Passes) -> float | None:
        """If the next pass toward that stage is not a light one: what all passes have taken."""
        is_next = self.has(up_to(LIGHT, passes)) and not self.has(passes)
        return self._seconds if is_next else None

    def after(self, passes: Passes) -> Simpler:
        """The stage, and the undo records all the way from the input."""
        while not self.has(passes):
            self._step_toward(passes)
        return self._stages[passes]

    def reach(self, passes: Passes) -> Generator[None, None, Stage]:
        """The stage, in turns."""
        while not self.has(passes):
            self._step_toward(passes)
            yield
        return self._stages[passes][0]

    def _step_toward(self, passes: Passes) -> None:
        """The next pass, or a turn of it."""
        while not self.has(passes[:-1]):
            passes = passes[:-1]
        stage, undo = self._stages[passes[:-1]]
        work, seconds = self._under_way.pop(passes, (_turns_of(passes[-1], stage), 0.0))
        start = perf_counter()
        try:
            with stage.context.watch.phase("simplify"):
                next(work)
            self._under_way[passes] = work, seconds + perf_counter() - start
        except StopIteration as stop:
            simpler, more = stop.value
            self._stages[passes] = simpler, undo + more
            old, new = (_size(each, simpler.made_of_clauses) for each in (stage, simpler))
            self._seconds += (seconds := round(seconds + perf_counter() - start, 6))
            self.note({"pass": passes[-1], "seconds": seconds, "before": old, "after": new})

    def note(self, figures: dict[str, Any]) -> None:
        self.figures.append(figures)
        before, after = figures["before"], figures["after"]
        changes = ", ".join(f"{name} {before[name]:,} to {after[name]:,}" for name in before)
        changes = "no change" if before == after else changes
        log(f"pass {figures['pass']}, {figures['seconds']:.3f} s: {changes}")


def _turns_of(name: str, stage: Stage) -> Generator[None, None, Simpler]:
    work = import_module(f"dualcnf.preprocessing.passes.{name}").run(stage)
    simpler: Simpler = (yield from work) if isinstance(work, Generator) else work
    return simpler


def _size(stage: Stage, of_clauses: bool) -> dict[str, int]:
    if not of_clauses:
        return stage.circuit.size()
    prefix, clauses = stage.qbf.prefix.flat, stage.qbf.clauses
    return {
        "variables": len(prefix),
        "clauses": len(clauses),
        "literals": len(clauses.flat) - len(clauses),
    }
