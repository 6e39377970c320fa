"""Simplification of clauses. Each pass gives the histories that carry an answer back."""

from contextlib import suppress
from math import log

from dualcnf import native
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.recovery.structure import DEFAULT_GROUPS, find_structure, parse_groups

Simpler = tuple[Qbf, list[native.History]]  # oldest first

_STEPS = 30_000_000  # and ten for each literal
_EXPANSION_LITERALS = 600_000  # over all rounds
_STEPS_PER_COPY = 50  # to clean up after a literal of an expansion


def remove_guards(qbf: Qbf) -> Simpler:
    clauses, history = native.unguard(qbf.prefix.flat, qbf.clauses.flat, _budget(qbf))
    return Qbf._wrap(qbf.prefix.flat, clauses, qbf._origin), [history]


def simplify_clauses(qbf: Qbf, spared_blocks: int | None) -> Simpler:
    """Elimination, and expansion of all universal blocks but so many; None spares all."""
    simpler, histories = _eliminate(qbf, _budget(qbf))
    candidates = [(simpler, histories)]
    if spared_blocks is not None:
        expanded, later = _expand(simpler, spared_blocks)
        if later:
            candidates.insert(0, (expanded, histories + later))
    return next((each for each in candidates if _pays(qbf, each[0])), (qbf, []))


def _pays(before: Qbf, after: Qbf) -> bool:
    """Elimination undoes gates, which costs more than a somewhat smaller formula gains."""
    if 3 * _size(after) <= _size(before) or not _universal_blocks(after):
        return True
    return _residual(after) <= _residual(before)


def _eliminate(qbf: Qbf, steps: int) -> Simpler:
    """Variables that no longer occur leave the prefix, but for the first block."""
    clauses, history = native.preprocess(qbf.prefix.flat, qbf.clauses.flat, steps)
    kept = set(qbf.prefix.outermost()[1]).union(map(abs, set(clauses)))
    prefix = buffer(v for v in qbf.prefix.flat if abs(v) in kept)
    return Qbf._wrap(prefix, clauses, qbf._origin), [history]


def _expand(qbf: Qbf, spared_blocks: int) -> Simpler:
    """Expansions are kept if they shrink the formula or end a block."""
    best: Simpler = qbf, []
    histories: list[native.History] = []
    spent = 0
    with suppress(OverflowError):  # of variable numbers
        while len(before := _universal_blocks(qbf)) > spared_blocks:
            if spent + _size(qbf) > _EXPANSION_LITERALS:
                break
            prefix, clauses = native.expand(qbf.prefix.flat, qbf.clauses.flat)
            spent += len(clauses) + len(prefix)
            if spent > _EXPANSION_LITERALS or prefix == qbf.prefix.flat:
                break
            size, expanded = _size(qbf), Qbf._wrap(prefix, clauses, qbf._origin)
            qbf, history = _eliminate(expanded, _STEPS_PER_COPY * len(clauses))
            histories += history
            after = _universal_blocks(qbf)
            if len(after) < len(before) or _size(qbf) <= _size(best[0]):
                best = qbf, histories.copy()
            elif spent > _EXPANSION_LITERALS // 20:
                # At this rate of growth, would the block end within the budget?
                rounds = after[-1] / max(1, before[-1] - after[-1])
                if rounds * log(_size(qbf) / size) > log(_EXPANSION_LITERALS / 2 / _size(qbf)):
                    break
    return best


def _residual(qbf: Qbf) -> int:
    structure = find_structure(qbf, parse_groups(DEFAULT_GROUPS), anneal=False)
    return len(qbf.clauses) - sum(found["clauses"] for found in structure.kinds.values())


def _universal_blocks(qbf: Qbf) -> list[int]:
    return [len(block) for quantifier, block in qbf.prefix if quantifier == "a"]


def _size(qbf: Qbf) -> int:
    return len(qbf.clauses.flat)


def _budget(qbf: Qbf) -> int:
    return _STEPS + 10 * _size(qbf)
