"""Takes guards out of gates. The kernel is `clauses/unguard.cpp`."""

from dualcnf import native
from dualcnf.core.history import Step
from dualcnf.core.qbf import Qbf
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler

_STEPS = 30_000_000  # and ten for each literal


def run(stage: Stage) -> Simpler:
    if not stage.needs_recovery:  # the gates that are known would be lost
        return stage, []
    qbf, rules = stage.qbf, native.Rules(stage.qbf.prefix.flat)
    steps = stage.context.budget(_STEPS + 10 * len(qbf.clauses.flat))
    clauses = native.unguard(qbf.prefix.flat, qbf.clauses.flat, stage.context.kept, rules, steps)
    if not rules.has_gates:
        return stage, []
    bare = Qbf._wrap(qbf.prefix.flat, clauses, qbf._origin)
    return stage.with_clauses(bare), [Step(stage.largest, rules.adapter)]
