"""The names of a circuit's inputs, and moves in terms of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from dualcnf.core.errors import InputError

Moves = dict[str | int, Any]  # by name or else by variable: a truth value, a number or a choice

_SHOWN = 8


class Names(dict[int, str]):
    """By variable. `vectors` has the variables of each bit vector, the lowest bit first."""

    def __init__(self, names: Mapping[int, str], vectors: Mapping[str, list[int]]) -> None:
        super().__init__(names)
        self.vectors = dict(vectors)
        self._numbers: dict[str, int] = {}


class Coded(list[int]):
    """The bits of a choice. Their number is an index into its `values`."""

    def __init__(self, bits: Iterable[int], values: tuple[str, ...]) -> None:
        super().__init__(bits)
        self.values = values


def renumbered_vector(bits: list[int], numbers: Mapping[int, int]) -> list[int]:
    new = [numbers[bit] for bit in bits]
    return Coded(new, bits.values) if isinstance(bits, Coded) else new


def check_name(name: object) -> None:
    """Files and answers put a name on one line, after a minus for its negation."""
    if not isinstance(name, str):
        raise InputError(f"a name is text, not {type(name).__name__}")
    if not name.isprintable() or name != name.strip() or name[:1] in ("", "-"):
        raise InputError(
            f"{name!r} is no name: one is printable, with no minus first and no space at an end"
        )


def numbers_in(names: Mapping[int, str]) -> dict[str, int]:
    """By name. `Names` only ever grow, so theirs are kept up to date at little cost."""
    if not isinstance(names, Names):
        return {name: variable for variable, name in names.items()}
    numbers = names._numbers
    new = islice(reversed(names.items()), len(names) - len(numbers))
    numbers.update((name, variable) for variable, name in new)
    return numbers


def vectors_of(names: Mapping[int, str]) -> dict[str, list[int]]:
    return names.vectors if isinstance(names, Names) else {}


def names_for(literals: Iterable[int], names: Mapping[int, str]) -> dict[int, str]:
    """Those of these variables, with the vectors that they make whole."""
    own = {variable: names[variable] for variable in map(abs, literals) if variable in names}
    whole = {name: bits for name, bits in vectors_of(names).items() if own.keys() >= set(bits)}
    return Names(own, whole) if whole else own


def by_name(literals: list[int], names: Mapping[int, str]) -> Moves:
    true = set(literals)
    vectors = vectors_of(names_for(literals, names))
    vector_of = {bit: name for name, bits in vectors.items() for bit in bits}
    moves: Moves = {}
    for variable in map(abs, literals):
        if (name := vector_of.get(variable)) is None:
            moves[names.get(variable, variable)] = variable in true
        elif name not in moves:
            code = sum(1 << place for place, bit in enumerate(vectors[name]) if bit in true)
            values = getattr(vectors[name], "values", ())
            moves[name] = values[code] if code < len(values) else code
    return moves


def spell_moves(moves: Moves) -> list[str]:
    """Such as `["strict", "-fast", "size=3"]`."""
    return [
        f"{'' if value else '-'}{name}" if isinstance(value, bool) else f"{name}={value}"
        for name, value in moves.items()
    ]


def abridge(words: Iterable[object]) -> str:
    """For a `repr`, which must stay short."""
    texts = list(map(str, words))
    shown = [text if len(text) <= 30 else text[:29] + "…" for text in texts[:_SHOWN]]
    return ", ".join(shown) + (f" and {len(texts) - _SHOWN:,} more" if len(texts) > _SHOWN else "")


def spell(literal: int, names: Mapping[int, str]) -> str:
    return "-" * (literal < 0) + names.get(abs(literal), str(abs(literal)))
