"""Adders, comparators, equalities, multiplexers and decoders, around `native/meaning/`."""

from collections.abc import Collection
from typing import Any

from dualcnf import native
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.sat import SatSolver
from dualcnf.recovery.structure import Structure

Word = dict[str, Any]  # as the report has it

KINDS = "adder", "comparator", "equality", "multiplexer", "decoder"  # as the kernel numbers them

_STEPS = 5_000_000  # and five for each literal
# Chance makes narrow multiplexers, and among many gates narrow equalities. Such a word counts only
# if it touches a known one.
_WIDE, _FEW = 7, 2000


def find_words(structure: Structure, named: Collection[int], effort: float) -> list[Word]:
    if not structure.outputs:
        return []
    steps = int(effort * (_STEPS + 5 * len(structure.qbf.clauses.flat)))
    rows = iter(Rows(native.find_words(structure.buffers, buffer(named), SatSolver, steps)))
    found = [(KINDS[kind - 1], [next(rows) for _ in range(count + 1)]) for kind, count in rows]
    # Only adders and comparators show which of their bits is which.
    ordered = [word for kind, words in found if kind in KINDS[:2] for word in words]
    places = {abs(bit): at for word in reversed(ordered) for at, bit in enumerate(word)}
    others = {abs(x) for word in ordered for x in word}.union(named)
    result = []
    for kind, words in found:
        width = len(words[0])
        is_known = any(others.issuperset(map(abs, word)) for word in words if len(word) == width)
        by_chance = kind == "multiplexer" or (kind == "equality" and len(structure.outputs) > _FEW)
        if by_chance and width < _WIDE and not is_known:
            continue
        if kind in ("equality", "multiplexer"):
            words = _in_order(words, places)
        variables = sorted({abs(bit) for word in words for bit in word})
        word = {"kind": kind, "width": width, "operands": words[:-1], "result": words[-1]}
        result.append(word | {"variables": variables})
    return result


def _in_order(words: list[list[int]], places: dict[int, int]) -> list[list[int]]:
    width = len(words[0])
    for word in words:
        if len(word) == width == len({places[abs(bit)] for bit in word if abs(bit) in places}):
            order = sorted(range(width), key=[places[abs(bit)] for bit in word].__getitem__)
            return [[each[at] for at in order] if len(each) == width else each for each in words]
    return words
