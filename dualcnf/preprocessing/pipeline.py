"""The one driver of passes, for `reconstruct` and `solve` alike."""

from __future__ import annotations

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
        self._seconds = 0.0  # of all passes so far

    def has(self, passes: Passes) -> bool:
        return passes in self._stages

    def seconds_before_dear_pass(self, passes: Passes) -> float | None:
        """If the next pass toward that stage is not a light one: what all passes have taken."""
        is_next = self.has(up_to(LIGHT, passes)) and not self.has(passes)
        return self._seconds if is_next else None

    def after(self, passes: Passes) -> Simpler:
        """The stage, and the undo records all the way from the input."""
        if passes not in self._stages:
            stage, undo = self.after(passes[:-1])
            start = perf_counter()
            with stage.context.watch.phase("simplify"):
                simpler, more = import_module(f"dualcnf.preprocessing.passes.{passes[-1]}").run(
                    stage
                )
            self._stages[passes] = simpler, undo + more
            sizes = [_size(each, of_clauses=simpler.made_of_clauses) for each in (stage, simpler)]
            seconds = round(perf_counter() - start, 6)
            self._seconds += seconds
            self.note(
                {"pass": passes[-1], "seconds": seconds, "before": sizes[0], "after": sizes[1]}
            )
        return self._stages[passes]

    def note(self, figures: dict[str, Any]) -> None:
        self.figures.append(figures)
        before, after = figures["before"], figures["after"]
        changes = ", ".join(f"{name} {before[name]:,} to {after[name]:,}" for name in before)
        changes = "no change" if before == after else changes
        log(f"pass {figures['pass']}, {figures['seconds']:.3f} s: {changes}")


def _size(stage: Stage, *, of_clauses: bool) -> dict[str, int]:
    if not of_clauses:
        return stage.circuit.size()
    prefix, clauses = stage.qbf.prefix.flat, stage.qbf.clauses
    return {
        "variables": len(prefix),
        "clauses": len(clauses),
        "literals": len(clauses.flat) - len(clauses),
    }
