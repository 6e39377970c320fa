"""Progress, on a terminal only: a line for work under limits, and a bar for a batch."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from math import inf
from time import monotonic
from typing import Any

import click

from dualcnf import native
from dualcnf.core.limits import Limits

_QUIET = 0.5  # seconds before the line shows


class Limited:
    """A command's limits, with its line of progress. The clock goes on between `with` blocks."""

    def __init__(self, timeout: float | None, memory: float | None, doing: str) -> None:
        self.doing = doing
        self._limits = Limits(timeout, memory, self._show if sys.stderr.isatty() else None)
        self._start, self._drawn = monotonic(), False

    def __enter__(self) -> None:
        self._limits.__enter__()
        native.set_deadline(self._limits.seconds_left)

    def __exit__(self, *_: object) -> None:
        native.set_deadline(inf)
        self._limits.__exit__()
        if self._drawn:
            self._draw("")

    def _show(self) -> None:
        if (seconds := monotonic() - self._start) > _QUIET:
            self._draw(
                f"c {seconds:.0f} s, {self.doing}"[: (os.get_terminal_size(2).columns or 80) - 1]
            )

    def _draw(self, line: str) -> None:
        self._drawn = bool(line)
        print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    with ExitStack() as stack:

        @cache
        def bar(total: int) -> Any:
            stack.callback(print, "\x1b[A\x1b[K", end="", file=sys.stderr, flush=True)  # erases it
            made = click.progressbar(length=total, file=sys.stderr, show_pos=True, width=0)
            return stack.enter_context(made)

        yield lambda done, total: bar(total).update(done - bar(total).pos)
