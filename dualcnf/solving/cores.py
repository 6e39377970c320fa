"""Making a core minimal, by deletion in shrinking chunks."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def shrink(core: Sequence[T], loses: Callable[[list[T]], bool | None]) -> tuple[list[T], bool]:
    """Some items that still lose, and whether each of them is needed. `loses` may not know."""
    kept, size = list(core), len(core)
    while kept:
        at = 0
        while at < len(kept):
            rest = kept[:at] + kept[at + size :]
            if (lost := loses(rest)) is None:
                return kept, False
            kept, at = (rest, at) if lost else (kept, at + size)
        if size == 1:
            break
        size = (min(size, max(len(kept), 1)) + 1) // 2
    return kept, True
