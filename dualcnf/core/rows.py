"""Clauses and cubes in the flat form that the kernels take."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from typing import Any

from dualcnf import native
from dualcnf.core.arguments import Literals, items, literals
from dualcnf.core.limits import paced


def buffer(values: Iterable[int] = ()) -> memoryview:
    return memoryview(array("i", values)).toreadonly()


class Buffered:
    """Lets a value with flat buffers among its attributes be pickled, which a memoryview cannot."""

    def __getstate__(self) -> dict[str, Any]:
        return {name: _packed(value) for name, value in vars(self).items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name: _unpacked(value) for name, value in state.items()})


class Rows:
    """An immutable collection of clauses or cubes. Iterating gives lists of DIMACS literals."""

    __slots__ = ("_count", "flat")

    def __init__(self, flat: memoryview) -> None:
        self.flat = flat  # 32-bit literals, each row ended by 0
        self._count = native.count_rows(flat)

    @classmethod
    def pack(cls, rows: Iterable[Literals]) -> Rows:
        if isinstance(rows, Rows):
            return rows
        flat = array("i")
        for row in paced(items(rows, "a list of clauses")):
            flat += literals(row)
            flat.append(0)
        return cls(memoryview(flat).toreadonly())

    def extended(self, more: Rows) -> Rows:
        return Rows(memoryview(self.flat.tobytes() + more.flat.tobytes()).cast("i"))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[list[int]]:
        row: list[int] = []
        for literal in paced(self.flat):
            if literal:
                row.append(literal)
            else:
                yield row
                row = []

    def __eq__(self, other: object) -> bool:
        return self.flat == other.flat if isinstance(other, Rows) else NotImplemented

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (_packed(self.flat),)

    def __repr__(self) -> str:
        return repr(list(self)) if len(self.flat) <= 200 else f"<{len(self)} rows>"


def _unpickle(flat: array[int]) -> Rows:
    return Rows(_unpacked(flat))


def _packed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _packed(each) for key, each in value.items()}
    return array("i", value.tobytes()) if isinstance(value, memoryview) else value


def _unpacked(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _unpacked(each) for key, each in value.items()}
    return memoryview(value).toreadonly() if isinstance(value, array) else value
