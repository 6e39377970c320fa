"""The time limit, which the kernels of this thread obey too."""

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


def check_time() -> None:
    if native.seconds_left() <= 0:
        raise native.OutOfTime
