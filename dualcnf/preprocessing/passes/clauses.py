"""Elimination on the clauses, around `native/preprocessing/clauses/`.

It is stronger than the circuit's passes but undoes gates, so its result must show that it pays.
"""

from dualcnf import native
from dualcnf.core.history import Record, Step
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler

# Those of the kernel that have no switch. `clauses/formula.cpp` has their order.
TECHNIQUES = {"propagate", "substitute", "subsume", "hidden", "blocked_literals"}
TECHNIQUES |= {"cycles", "probe", "vivify"}
_STEPS = 100_000_000  # and ten for each literal
_SHRINK = 3  # a CNF that is so many times smaller pays, though gates are lost


def run(stage: Stage) -> Simpler:
    simpler, undo = eliminate(stage, stage.context.budget(_STEPS + 10 * size(stage)))
    return (simpler, undo) if pays(stage, simpler) else (stage, [])


def eliminate(stage: Stage, steps: int) -> Simpler:
    """Variables that no longer occur leave the prefix. If blocks then merge, more may go."""
    context, undo, stage = stage.context, list[Record](), stage.one_sided()
    options, extra = context.options, context.extra_clauses
    chosen = TECHNIQUES | {name for name in ("blocked", "eliminate") if options[f"clauses.{name}"]}
    while True:
        qbf, rules = stage.qbf, native.Rules(stage.qbf.prefix.flat)
        given = qbf.prefix.flat, qbf.clauses.flat, context.kept
        clauses = native.preprocess(*given, rules, steps, chosen, extra)
        largest = max(stage.largest, native.largest_variable(qbf.prefix.flat))
        undo.append(Step(largest, rules.adapter))
        used = set(context.kept).union(map(abs, set(clauses)))
        prefix = buffer(v for v in qbf.prefix.flat if abs(v) in used)
        blocks, steps = len(universal_blocks(stage)), steps // 2
        stage = stage.with_clauses(Qbf._wrap(prefix, clauses, qbf._origin), largest)
        if len(universal_blocks(stage)) == blocks or not steps:
            return stage, undo


def pays(before: Stage, after: Stage) -> bool:
    """Whether an engine that reads the circuit is likely to gain."""
    shrunk = _SHRINK * size(after) <= size(before)
    if shrunk or not before.context.needs_gates or not universal_blocks(after):
        return True
    before = before if before.needs_recovery else before.with_clauses(before.qbf)
    return _residual(after) <= _residual(before)


def universal_blocks(stage: Stage) -> list[int]:
    return [len(block) for quantifier, block in stage.qbf.prefix if quantifier == "a"]


def size(stage: Stage) -> int:
    return len(stage.qbf.clauses.flat)


def _residual(stage: Stage) -> int:
    return len(stage.qbf.clauses) - stage.structure.recovered_clauses
