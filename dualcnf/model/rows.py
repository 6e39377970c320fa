"""Clauses and cubes in the flat form that the kernels take."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator

from dualcnf import native
from dualcnf.model.errors import InputError

MAX_VARIABLE = 2**31 - 1


def buffer(values: Iterable[int] = ()) -> memoryview:
    return memoryview(array("i", values)).toreadonly()


def literals(values: Iterable[int]) -> array[int]:
    """Packs a user's literals, and refuses anything else."""
    try:
        packed = array("i", iter(values))
    except (TypeError, OverflowError) as error:
        raise InputError(f"literals are integers within ±{MAX_VARIABLE}: {error}") from None
    if 0 in packed or -MAX_VARIABLE - 1 in packed:
        raise InputError(f"literals are non-zero integers within ±{MAX_VARIABLE}")
    return packed


class Rows:
    """An immutable collection of clauses or cubes. Iterating gives lists of DIMACS literals."""

    __slots__ = ("_count", "flat")

    def __init__(self, flat: memoryview) -> None:
        self.flat = flat  # 32-bit literals, each row ended by 0
        self._count = native.count_rows(flat)

    @classmethod
    def pack(cls, rows: Iterable[Iterable[int]]) -> Rows:
        if isinstance(rows, Rows):
            return rows
        flat = array("i")
        for row in rows:
            flat += literals(row)
            flat.append(0)
        return cls(memoryview(flat).toreadonly())

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[list[int]]:
        row: list[int] = []
        for literal in self.flat:
            if literal:
                row.append(literal)
            else:
                yield row
                row = []

    def __eq__(self, other: object) -> bool:
        return self.flat == other.flat if isinstance(other, Rows) else NotImplemented

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (array("i", self.flat.tobytes()),)

    def __repr__(self) -> str:
        return repr(list(self)) if len(self.flat) <= 200 else f"<{len(self)} rows>"


def _unpickle(flat: array[int]) -> Rows:
    return Rows(memoryview(flat).toreadonly())
