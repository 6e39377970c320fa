"""Time spent, by phase, and time left."""

from time import perf_counter

from dualcnf import native


class Stopwatch:
    def __init__(self, **earlier: float) -> None:
        self.seconds = {phase: round(spent, 6) for phase, spent in earlier.items()}
        self._mark = perf_counter()

    def lap(self, phase: str) -> None:
        """Books the time since the last lap to `phase`."""
        start, self._mark = self._mark, perf_counter()
        self.seconds[phase] = round(self.seconds.get(phase, 0.0) + self._mark - start, 6)


def check_time() -> None:
    """For long loops in Python, under the time limit of `solve`."""
    if native.seconds_left() <= 0:
        raise native.OutOfTime
