"""Takes guards out of gates, so that recovery sees them. See `native/preprocess/unguard.cpp`."""

from dualcnf import native
from dualcnf.model.qbf import Qbf
from dualcnf.recovery.stage import Stage
from dualcnf.recovery.undo import ClauseUndo, Simpler


def run(stage: Stage) -> Simpler:
    if not stage.needs_recovery:  # the gates that are known would be lost
        return stage, []
    qbf, options = stage.qbf, stage.context.options
    steps = options["clauses.steps"] + 10 * len(qbf.clauses.flat)
    clauses, history = native.unguard(qbf.prefix.flat, qbf.clauses.flat, steps, options.native)
    if not history.has_gates:
        return stage, []
    bare = Qbf._wrap(qbf.prefix.flat, clauses, qbf._origin)
    return Stage.of_clauses(bare, stage.context), [ClauseUndo(history)]
