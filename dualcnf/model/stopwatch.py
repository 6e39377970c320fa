"""Time spent, by phase."""

from time import perf_counter


class Stopwatch:
    def __init__(self, **earlier: float) -> None:
        self.seconds = {phase: round(spent, 6) for phase, spent in earlier.items()}
        self._mark = perf_counter()

    def so_far(self, phase: str) -> dict[str, float]:
        """The seconds as they would be after a lap."""
        spent = self.seconds.get(phase, 0.0) + perf_counter() - self._mark
        return self.seconds | {phase: round(spent, 6)}

    def lap(self, phase: str) -> None:
        """Books the time since the last lap to `phase`."""
        self.seconds, self._mark = self.so_far(phase), perf_counter()
