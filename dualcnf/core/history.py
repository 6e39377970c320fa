"""What undoes a simplification. `docs/history.md` gives its meaning and its file."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import _packed, _unpacked, buffer

Graph = tuple[memoryview, memoryview, memoryview]  # inputs, gates, (variable, edge) pairs
NO_CHANGE: Graph = buffer(), buffer(), buffer()  # as an adapter


class Step(NamedTuple):
    """Carries a strategy one step back. See `native/preprocessing/undo/adapter.hpp`."""

    largest: int  # no larger variable matters before it
    adapter: Callable[[bool], Graph]  # by the formula's value; made only when it is needed


class Choice(NamedTuple):
    """The formula before some expansions. A solver must find their universals' functions on it."""

    qbf: Qbf


Record = Step | Choice


@dataclass(frozen=True, eq=False)
class History:
    """What `restore` needs to undo a simplification. `write` stores it."""

    _digest: str  # of the input
    _prefix: memoryview = field(repr=False)  # of the simplified formula, as it is written
    _numbers: memoryview = field(repr=False)  # what the records call each of those variables
    _records: list[Record] = field(repr=False)  # oldest first
    _value: bool | None = None  # if the simplified formula is trivial
    _moves: list[int] | None = field(default=None, repr=False)  # if an engine decided the input

    def __reduce__(self) -> tuple[object, ...]:
        records = [
            (r.largest, [*map(_packed, r.adapter(False) + r.adapter(True))])
            if isinstance(r, Step)
            else r
            for r in self._records
        ]
        prefixes = _packed(self._prefix), _packed(self._numbers)
        return _unpickle, (self._digest, *prefixes, records, self._value, self._moves)


def stored_step(largest: int, parts: Iterable[memoryview]) -> Step:
    """From the three buffers of each adapter."""
    a, b, c, d, e, f = parts
    return Step(largest, ((a, b, c), (d, e, f)).__getitem__)


def _unpickle(of: str, prefix: Any, numbers: Any, packed: list[Any], *answer: Any) -> History:
    records = [
        r if isinstance(r, Choice) else stored_step(r[0], map(_unpacked, r[1])) for r in packed
    ]
    return History(of, _unpacked(prefix), _unpacked(numbers), records, *answer)


def digest(qbf: Qbf) -> str:
    """Of what was read, so that line ends, comments and compression do not count."""
    from hashlib import sha256

    return sha256(b"".join(map(little_endian, qbf._as_read))).hexdigest()


def little_endian(numbers: Iterable[int]) -> bytes:
    packed = array("i", numbers.tobytes() if isinstance(numbers, memoryview) else numbers)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()
