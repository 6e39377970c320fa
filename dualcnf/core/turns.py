"""Long work is a generator that yields every few milliseconds. One loop runs them all."""

from collections.abc import Callable, Generator
from typing import TypeVar, cast

from dualcnf.core.limits import checkpoint

T = TypeVar("T")


def advance(work: Generator[None, None, T], while_: Callable[[], bool] = lambda: True) -> T | None:
    """Its result, under the limits; or None if it is still at work when the condition fails."""
    try:
        while while_():
            checkpoint()
            next(work)
    except StopIteration as stop:
        return cast(T, stop.value)
    return None
