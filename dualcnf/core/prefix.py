"""Quantifier prefixes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from dualcnf import native
from dualcnf.core.arguments import items, literals
from dualcnf.core.errors import InputError
from dualcnf.core.rows import buffer

Block = tuple[str, Iterable[int]]

_BLOCKS = 'a list of quantifier blocks in order, such as [("a", [1, 2])]'


class Prefix:
    """Quantifier blocks, outermost first: `("e", variables)` or `("a", variables)`.

    Neighbours of one kind merge, and empty blocks vanish.

    >>> list(Prefix([("a", [1]), ("e", [2]), ("e", [3])]))
    [('a', [1]), ('e', [2, 3])]
    """

    __slots__ = ("flat",)

    def __init__(self, blocks: Iterable[Block] = ()) -> None:
        signed: list[int] = []
        if isinstance(blocks, Mapping | set | frozenset):
            raise InputError(f"expected {_BLOCKS}, not {type(blocks).__name__}")
        for block in items(blocks, _BLOCKS):
            try:
                quantifier, given = block
            except (TypeError, ValueError):
                raise InputError(f"expected {_BLOCKS}") from None
            if isinstance(given, Mapping):
                raise InputError("a quantifier block is a list of variables, not a mapping")
            variables = literals(given)
            if quantifier not in ("a", "e"):
                raise InputError(f"a quantifier is 'a' or 'e', not {quantifier!r}")
            if min(variables, default=1) < 0:
                raise InputError(f"negative literal {min(variables)} in a quantifier block")
            signed += variables if quantifier == "e" else (-v for v in variables)
        for variable, count in Counter(map(abs, signed)).most_common(1):
            if count > 1:
                raise InputError(f"variable {variable} is bound twice")
        self.flat = buffer(signed)  # every variable once, negated if universal

    @classmethod
    def _wrap(cls, flat: memoryview) -> Prefix:
        prefix = cls()
        prefix.flat = flat
        return prefix

    def outermost(self) -> tuple[str, list[int]]:
        """The first block; an empty existential one if there are no variables."""
        return next(iter(self), ("e", []))

    def flipped(self) -> Prefix:
        """The same blocks with the quantifiers exchanged."""
        return self._wrap(native.negate(self.flat))

    def _shape(self) -> str:
        sizes = [f"{'∀' if kind == 'a' else '∃'}{len(block)}" for kind, block in self]
        if len(sizes) > 8:
            return f"{len(self.flat):,} variables in {len(sizes):,} blocks"
        return " ".join(sizes) or "no variables"

    def __iter__(self) -> Iterator[tuple[str, list[int]]]:
        for universal, block in groupby(self.flat, key=(0).__gt__):
            yield "a" if universal else "e", list(map(abs, block))

    def __eq__(self, other: object) -> bool:
        return self.flat == other.flat if isinstance(other, Prefix) else NotImplemented

    def __reduce__(self) -> tuple[object, ...]:
        return Prefix, (list(self),)

    def __repr__(self) -> str:
        count = len(self.flat)
        return f"Prefix({list(self)})" if count <= 200 else f"<Prefix of {count} variables>"
