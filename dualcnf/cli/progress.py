"""A line of progress on a terminal."""

import shutil
import sys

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
