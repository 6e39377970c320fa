"""A formula in, a simpler one and its history out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.history import History, digest
from dualcnf.core.limits import Limits, OutOfTime, reason_for
from dualcnf.core.log import log
from dualcnf.core.qbf import Qbf
from dualcnf.preprocessing.keep import Kept
from dualcnf.preprocessing.naming import compacted, in_manner_of, with_names
from dualcnf.preprocessing.output import as_circuit, as_clauses, trivial, value_of
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs
from dualcnf.solving.attempt import attempt


class Form(NamedTuple):
    """How the result is to be written."""

    circuit: bool
    compact: bool
    kept: Kept


@dataclass(frozen=True, kw_only=True, eq=False)
class Simplification:
    """What `simplify` made. `str` gives its summary.

    `formula` has the input's value. If that is known, `value` has it, and the formula is trivial.
    `history` is for `restore`. `reason` names the limit that ended the work early, if one did.
    `passes` has the figures of each pass, as `docs/solve.md` describes them.
    """

    formula: Qbf = field(repr=False)
    value: bool | None
    history: History = field(repr=False)
    reason: str | None
    passes: list[dict[str, Any]] = field(repr=False)
    _before: dict[str, int] = field(repr=False)
    _seconds: float = field(repr=False)
    _solving: float = field(repr=False)  # of those, for the engines
    _engine: str | None = field(repr=False)  # that decided it

    def __str__(self) -> str:
        after = _sizes(self.formula)
        changes = (f"{name} {count:,} to {after[name]:,}" for name, count in self._before.items())
        result = ", ".join(changes) if self.value is None else f"{self.value}".lower()
        stopped = f", {self.reason}" if self.reason else ""
        how = f"solved by the {self._engine} engine" if self._engine else "tried to solve it"
        solving = f", then {how} in {self._solving:.2f} s" if self._solving else ""
        return f"c simplified in {self._seconds - self._solving:.2f} s{solving}{stopped}: {result}"


def run_passes(
    qbf: Qbf,
    context: Context,
    form: Form,
    limits: Limits,
    progress: Callable[[str], object],
) -> Simplification:
    start, (circuit, compact, kept) = perf_counter(), form
    pipeline = Pipeline(Stage.of_clauses(kept.freed(qbf), context))
    search, reason = _Search(pipeline, progress), None
    try:
        with limits:
            search.run()
    except (OutOfTime, MemoryError) as error:
        reason = reason_for(error)

    (stage, records), moves = search.best, search.moves
    value = value_of(stage) if moves is None else search.value
    largest = native.largest_variable(qbf.prefix.flat)
    if value is not None:
        result, numbers = trivial(value, stage, kept, largest)
    elif circuit:
        records = records + from_inputs(stage)
        result, numbers = as_circuit(stage, kept, largest)
    else:
        result, numbers = as_clauses(stage, kept, largest)
    result = with_names(qbf, result, kept) if circuit else in_manner_of(qbf, result, kept)
    result = compacted(result, kept) if compact else result
    records = records if moves is None else []
    return Simplification(
        formula=result,
        value=value,
        history=History(digest(qbf), result.inputs.flat, numbers, records, value, moves),
        reason=reason,
        passes=pipeline.figures,
        _before=_sizes(qbf),
        _seconds=perf_counter() - start,
        _solving=context.watch.seconds.get("decide", 0.0),
        _engine=search.engine,
    )


class _Search:
    """Keeps the best result so far, since a limit may end it at any time."""

    def __init__(self, pipeline: Pipeline, progress: Callable[[str], object]) -> None:
        self._pipeline, self._progress = pipeline, progress
        self.best: Simpler = pipeline.after(())
        self.value: bool | None = None  # these three only if an engine decided the formula
        self.moves: list[int] | None = None
        self.engine: str | None = None

    def run(self) -> None:
        context = self.best[0].context
        passes = enabled_passes(context.options)
        for count in range(1, len(passes) + 1):
            self._progress(f"simplifying: {passes[count - 1]}")
            self.best = self._pipeline.after(passes[:count])
        undecided = value_of(self.best[0]) is None
        if undecided and context.options["simplify.decide"] and not context.kept:
            self._progress("solving")
            log("solving, since the passes left the formula open")
            with context.watch.phase("decide"):
                if win := attempt(self._pipeline, passes):
                    self.engine, self.value, self.moves = win[0].engine, win[1].value, win[1].moves


def _sizes(qbf: Qbf) -> dict[str, int]:
    prefix = qbf.inputs
    blocks = sum(1 for _ in prefix)
    return {"variables": len(prefix.flat), "clauses": len(qbf.clauses), "blocks": blocks}
