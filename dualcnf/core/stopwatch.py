"""Time spent, by phase."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter


class Stopwatch:
    def __init__(self, **earlier: float) -> None:
        self._spent, self._phase, self._mark = earlier, "", perf_counter()

    @property
    def seconds(self) -> dict[str, float]:
        self._switch(self._phase)
        return {phase: round(spent, 6) for phase, spent in self._spent.items()}

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """The time inside goes to this phase, and not to the one around it."""
        outer = self._phase
        self._switch(name)
        try:
            yield
        finally:
            self._switch(outer)

    def _switch(self, phase: str) -> None:
        start, self._mark = self._mark, perf_counter()
        if self._phase:
            self._spent[self._phase] = self._spent.get(self._phase, 0.0) + self._mark - start
        self._phase = phase
