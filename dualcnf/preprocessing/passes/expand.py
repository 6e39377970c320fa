"""Universal expansion, with elimination after each round. The kernel is `clauses/expand.hpp`.

Rounds are kept if they shrink the formula or end a block at a fair price.
"""

from contextlib import suppress
from math import log

from dualcnf import native
from dualcnf.core.history import Choice, Record, Step
from dualcnf.core.qbf import Qbf
from dualcnf.preprocessing.passes.clauses import eliminate, pays, size, universal_blocks
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler

_LITERALS = 600_000  # that all rounds together may copy
_COPIES = 16  # if all universals make no more of them, they are expanded whatever the size
_STEPS = 50  # of elimination, for each literal
_GROWTH = 2  # the price of ending one of several blocks


def run(given: Stage) -> Simpler:
    copies = 2 ** min(sum(universal_blocks(given)), 64)
    more = 2 * copies * size(given) if copies <= _COPIES else 0
    budget, spent = given.context.budget(_LITERALS + more), 0
    if 2 * size(given) > budget or not universal_blocks(given):
        return given, []
    stage, undo = eliminate(given, given.context.budget(_STEPS) * size(given))
    best: Simpler = given, []
    smallest, first = size(stage), True
    with suppress(OverflowError):  # of variable numbers
        while (before := universal_blocks(stage)) and spent + size(stage) <= budget:
            expanded, step = _expand(stage)
            spent += size(expanded) + len(expanded.qbf.prefix.flat)
            if spent > budget or not step:
                break
            # With a formula for each round, first moves take only a few SAT calls to restore.
            undo = undo + [Choice(stage.qbf)] * (first or _is_outermost(stage)) + step
            old, first = size(stage), False
            stage, more = eliminate(expanded, _STEPS * size(expanded))
            undo, after = undo + more, universal_blocks(stage)
            # Among many blocks, one fewer is worth little.
            worth = len(after) < 2 or size(stage) <= _GROWTH * smallest
            if size(stage) <= smallest or (len(after) < len(before) and worth):
                best, smallest = (stage, undo), size(stage)
            elif spent > budget // 20:
                # At this rate of growth, would the block end within the budget?
                rounds = after[-1] / max(1, before[-1] - after[-1])
                if rounds * log(size(stage) / old) > log(budget / 2 / size(stage)):
                    break
    return best if best[1] and pays(given, best[0]) else (given, [])


def _expand(stage: Stage) -> tuple[Stage, list[Record]]:
    qbf, context = stage.qbf, stage.context
    given = qbf.prefix.flat, qbf.clauses.flat, context.kept
    prefix, clauses, choices, adapters = native.expand(*given, stage.largest)
    expanded = stage.with_clauses(Qbf._wrap(prefix, clauses, qbf._origin), max(choices, default=0))
    return expanded, [Step(stage.largest, adapters.__getitem__)] if choices else []


def _is_outermost(stage: Stage) -> bool:
    """Of the innermost universal block. Kept variables may be universals in disguise."""
    *outer, _, _ = stage.qbf.prefix
    return len(outer) < 2 and all(set(stage.context.kept).issuperset(block) for _, block in outer)
