"""The limits on time, which the kernels of this thread obey too, on memory and on cores."""

import os
import resource
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from dualcnf import native


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Inside, long calls raise `native.OutOfTime` once that much time has passed."""
    outer = native.seconds_left()
    deadline = monotonic() + outer
    native.set_seconds_left(outer if seconds is None else min(outer, seconds))
    try:
        yield
    finally:
        native.set_seconds_left(deadline - monotonic())


class MemoryLimit:
    """A ceiling in MiB on what this process takes from now on; by default, half the machine's."""

    def __init__(self, mebibytes: float | None) -> None:
        machine = os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()
        self.mebibytes = machine / 2**21 if mebibytes is None else mebibytes
        self._start = _resident()

    def check(self) -> None:
        if _resident() - self._start > self.mebibytes * 2**20:
            raise MemoryError


def count_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _resident() -> int:
    try:
        with open("/proc/self/statm", "rb", buffering=0) as figures:
            return int(figures.read().split()[1]) * resource.getpagesize()
    except OSError:  # elsewhere, only the peak is known
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024
