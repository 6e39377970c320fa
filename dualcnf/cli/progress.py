"""Progress, on a terminal only: a line for solving, and a bar for a batch."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from dualcnf import Solution

_SHOWN = ("decisions", "conflicts", "solutions", "refinements")


class Progress:
    def __init__(self) -> None:
        self.latest: Solution | None = None
        self._drawn = False

    def update(self, solution: Solution) -> None:
        self.latest = solution
        seconds, counts = sum(solution.seconds.values()), solution.statistics
        if seconds > 0.5 and sys.stderr.isatty():
            figures = "".join(f", {counts[name]:,} {name}" for name in _SHOWN if name in counts)
            self._draw(f"c {seconds:.0f} s{figures}"[: shutil.get_terminal_size().columns - 1])

    def _draw(self, line: str) -> None:
        self._drawn = True
        print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        if self._drawn:
            self._draw("")


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        rows = bar.add_task("", total=None)
        yield lambda done, total: bar.update(rows, completed=done, total=total)
