"""The way back from a simplified formula. `docs/history.md` gives its meaning and its file."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from dualcnf.model.circuit import Circuit
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer

Graph = tuple[memoryview, memoryview, memoryview]  # inputs, gates, (variable, edge) pairs
NO_CHANGE: Graph = buffer(), buffer(), buffer()  # as an adapter


class Step(NamedTuple):
    """Carries a strategy one step back. See `native/undo/adapter.hpp`."""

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


def digest(qbf: Qbf) -> str:
    """Of what was read, so that line ends, comments and compression do not count."""
    from hashlib import sha256

    parts: Iterable[Iterable[int]] = qbf.prefix.flat, [0], qbf.clauses.flat
    if isinstance(qbf, Circuit):
        parts = qbf.inputs.flat, [0, qbf._output], qbf._gates.flat
    return sha256(b"".join(map(little_endian, parts))).hexdigest()


def little_endian(numbers: Iterable[int]) -> bytes:
    packed = array("i", numbers.tobytes() if isinstance(numbers, memoryview) else numbers)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()
