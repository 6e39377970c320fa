"""Limits on time and memory. They hold for all that this thread does inside `with Limits(...)`.

Python loops obey them through `checkpoint` and `paced`, and the kernels call `checkpoint` too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from itertools import chain, islice
from math import inf
from time import monotonic
from typing import TypeVar

from dualcnf import native
from dualcnf.core.arguments import is_number
from dualcnf.core.errors import GivesUp, InputError
from dualcnf.core.machine import memory_bytes, peak_bytes, resident_bytes, room_under_caps

T = TypeVar("T")

_MEBIBYTE = 2**20
_WEIGH_EVERY = 0.01  # seconds
_REPORT_EVERY = 0.2
_HEADROOM = 0.25  # of the room that a cap leaves

_current: ContextVar[Limits | None] = ContextVar("limits", default=None)


class OutOfTime(TimeoutError):
    def __str__(self) -> str:
        return "out of time"


class OutOfMemory(MemoryError):
    """The limit is passed. A plain `MemoryError` is one allocation that failed."""

    def __str__(self) -> str:
        return "out of memory"


UNFINISHED = OutOfTime, MemoryError, GivesUp  # each makes an answer unknown
INTERRUPTED = "interrupted"


def reason_for(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED
    return str(OutOfMemory() if isinstance(error, MemoryError) else error)


def error_for(reason: str | None) -> Exception:
    """For an unknown answer where one is needed."""
    known = {str(error): error for error in (OutOfTime(), OutOfMemory())}
    return known.get(str(reason)) or GivesUp(str(reason))


class Limits:
    """`memory` is in MiB of growth; by default, half the machine's. Outer limits hold inside too.

    `report` is called a few times a second, to show progress.
    """

    def __init__(
        self,
        timeout: float | None = None,
        memory: float | None = None,
        report: Callable[[], object] | None = None,
    ) -> None:
        check_limits(timeout, memory)
        self.mebibytes = default_memory() if memory is None else float(memory)
        self._deadline = monotonic() + (inf if timeout is None else timeout)
        # The peak is free to ask for, and close enough beside half the machine's memory.
        start = peak_bytes() if memory is None else resident_bytes()
        self._ceiling = start + self.mebibytes * _MEBIBYTE
        # Past a cap, an allocation fails inside the SAT solver, which aborts. So stop short of it.
        self._least_room = _HEADROOM * room_under_caps()
        self._report = report
        self._outer: Limits | None = None
        self._next_weighing = self._next_report = 0.0

    def __enter__(self) -> Limits:
        self._outer = _current.get()
        _current.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _current.set(self._outer)

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - monotonic())

    def _check(self, now: float) -> None:
        if now >= self._deadline:
            raise OutOfTime
        if now >= self._next_weighing:
            self._next_weighing = now + _WEIGH_EVERY
            if peak_bytes() > self._ceiling and resident_bytes() > self._ceiling:
                raise OutOfMemory
            if self._least_room < inf and room_under_caps() < self._least_room:
                raise OutOfMemory
        if self._report and now >= self._next_report:
            self._next_report = now + _REPORT_EVERY
            self._report()
        if self._outer:
            self._outer._check(now)


def check_limits(timeout: float | None, memory: float | None) -> None:
    if timeout is not None and not (is_number(timeout) and float(timeout) >= 0):
        raise InputError("the timeout must be a number of seconds, at least 0")
    if memory is not None and not (is_number(memory) and 0 < float(memory) < 2**40):
        raise InputError("the memory limit must be a positive number of MiB")


def checkpoint() -> None:
    """Raises `OutOfTime` or `OutOfMemory` once a limit is passed."""
    if limits := _current.get():
        limits._check(monotonic())


def is_limited() -> bool:
    return _current.get() is not None


def _all_limits() -> Iterator[Limits]:
    limits = _current.get()
    while limits:
        yield limits
        limits = limits._outer


def memory_limit() -> float:
    """In MiB."""
    return min((limits.mebibytes for limits in _all_limits()), default=inf)


def seconds_left() -> float:
    return min((limits.seconds_left for limits in _all_limits()), default=inf)


def forget_limits() -> None:
    """For a forked process, whose parent keeps the clock and shows the progress."""
    _current.set(None)


def paced(items: Iterable[T]) -> Iterator[T]:
    """The items, with a checkpoint every few hundred."""
    rest = iter(items)

    def batches() -> Iterator[Iterable[T]]:
        yield islice(rest, 256)
        for first in rest:
            checkpoint()
            yield (first,)
            yield islice(rest, 255)

    return chain.from_iterable(batches())


def default_memory() -> float:
    return memory_bytes() / 2 / _MEBIBYTE


native.set_checkpoint(checkpoint)
