"""Elimination and universal expansion on the clauses, around `native/preprocess/`.

It is stronger than the circuit's passes but undoes gates, so its result must show that it pays.
"""

from contextlib import suppress
from math import log

from dualcnf import native
from dualcnf.model.options import Options
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.recovery.stage import Stage
from dualcnf.recovery.undo import ClauseUndo, Simpler, Undo


def run(stage: Stage) -> Simpler:
    qbf, context = stage.qbf, stage.context
    options = context.options
    simpler, undo = _eliminate(qbf, options["clauses.steps"] + 10 * _size(qbf), options)
    results = [(simpler, undo)]
    # An expanded universal has lost its move: which half is false is a problem for a solver.
    if options["clauses.expand"] and context.need != "strategy":
        spared = context.need == "moves" and qbf.prefix.outermost()[0] == "a"
        expanded, later = _expand(simpler, int(spared), options)
        results[:0] = [(expanded, undo + later)] if later else []
    before = stage if stage.needs_recovery else Stage.of_clauses(qbf, context)
    for result, undo in results:
        after = Stage.of_clauses(result, context)
        shrunk = options["clauses.shrink"] * _size(result) <= _size(qbf)
        if shrunk or not _universal_blocks(result) or _residual(after) <= _residual(before):
            return after, undo
    return stage, []


def _eliminate(qbf: Qbf, steps: int, options: Options) -> tuple[Qbf, list[Undo]]:
    """Variables that no longer occur leave the prefix, but for the first block."""
    clauses, history = native.preprocess(qbf.prefix.flat, qbf.clauses.flat, steps, options.native)
    kept = set(qbf.prefix.outermost()[1]).union(map(abs, set(clauses)))
    prefix = buffer(v for v in qbf.prefix.flat if abs(v) in kept)
    return Qbf._wrap(prefix, clauses, qbf._origin), [ClauseUndo(history)]


def _expand(qbf: Qbf, spared_blocks: int, options: Options) -> tuple[Qbf, list[Undo]]:
    """Expansions are kept if they shrink the formula or end a block."""
    undo: list[Undo] = []
    best, budget, spent = (qbf, undo), options["clauses.expand_literals"], 0
    with suppress(OverflowError):  # of variable numbers
        while len(before := _universal_blocks(qbf)) > spared_blocks:
            if spent + _size(qbf) > budget:
                break
            prefix, clauses = native.expand(qbf.prefix.flat, qbf.clauses.flat)
            spent += len(clauses) + len(prefix)
            if spent > budget or prefix == qbf.prefix.flat:
                break
            size, expanded = _size(qbf), Qbf._wrap(prefix, clauses, qbf._origin)
            qbf, more = _eliminate(
                expanded, options["clauses.expand_steps"] * len(clauses), options
            )
            undo, after = undo + more, _universal_blocks(qbf)
            if len(after) < len(before) or _size(qbf) <= _size(best[0]):
                best = qbf, undo
            elif spent > budget // 20:
                # At this rate of growth, would the block end within the budget?
                rounds = after[-1] / max(1, before[-1] - after[-1])
                if rounds * log(_size(qbf) / size) > log(budget / 2 / _size(qbf)):
                    break
    return best


def _residual(stage: Stage) -> int:
    return len(stage.qbf.clauses) - stage.structure.recovered_clauses


def _universal_blocks(qbf: Qbf) -> list[int]:
    return [len(block) for quantifier, block in qbf.prefix if quantifier == "a"]


def _size(qbf: Qbf) -> int:
    return len(qbf.clauses.flat)
