"""Completes what a preprocessor has left of definitions, by `recovery/completion.py`."""

from collections.abc import Generator
from functools import partial

from dualcnf import native
from dualcnf.core.history import Step
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler
from dualcnf.recovery.completion import complete

STEPS = 30_000_000


def run(stage: Stage) -> Generator[None, None, Simpler]:
    context = stage.context
    if not stage.is_flat:
        return stage, []
    defined = yield from complete(stage.structure, set(context.kept), context.budget(STEPS))
    if not defined:
        return stage, []
    undo = Step(stage.largest, partial(native.undo_lifting, defined, stage.qbf.clauses.flat))
    return stage.with_circuit(native.lift(defined)), [undo]
