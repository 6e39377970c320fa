"""Progress, on a terminal only: a line for work under limits, and a bar for a batch."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic
from typing import Any

from dualcnf import native
from dualcnf.core.limits import Limits

_QUIET = 0.5  # seconds before the line shows


def terminal() -> Any:
    """tqdm, which is slow to import, without the thread and the semaphore that a fork would get."""
    from tqdm import tqdm

    if tqdm.monitor_interval:
        tqdm.monitor_interval = 0
        tqdm.set_lock(threading.RLock())
    return tqdm


def _line(**style: Any) -> Any:
    """A terminal may give its size as 0, and tqdm would then show nothing."""
    columns = os.get_terminal_size(2).columns if os.isatty(2) else 0
    return terminal()(ncols=(columns or 80) - 1, nrows=2, leave=False, disable=None, **style)


class Limited:
    """A command's limits, with its line of progress. The clock goes on between `with` blocks."""

    def __init__(self, timeout: float | None, memory: float | None, doing: str) -> None:
        self.doing, self._start = doing, monotonic()
        self._limits = Limits(timeout, memory, self._show if sys.stderr.isatty() else None)
        self._line: Any = None

    def __enter__(self) -> None:
        self._limits.__enter__()
        native.set_deadline(self._limits.seconds_left)

    def __exit__(self, *_: object) -> None:
        native.set_deadline(inf)
        self._limits.__exit__()
        if self._line is not None:
            self._line = self._line.close()

    def _show(self) -> None:
        if (seconds := monotonic() - self._start) > _QUIET:
            if self._line is None:
                self._line = _line(bar_format="{desc}")
            self._line.set_description_str(f"c {seconds:.0f} s, {self.doing}")


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    with _line(unit="file") as bar:

        def show(done: int, total: int) -> None:
            bar.n, bar.total = done, total
            bar.refresh()

        yield show
