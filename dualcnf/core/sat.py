"""The one door to python-sat. Its calls run in slices, between which limits and Ctrl-C hold.

A kernel that needs SAT calls is handed `SatSolver`, or any function that makes one. It sees the
solvers through `native/core/sat.hpp`, and closes them.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from time import monotonic

from dualcnf import native
from dualcnf.core.limits import checkpoint, paced, seconds_left

_CALL_STEPS, _CONFLICT_STEPS, _PROPAGATION_STEPS = 2000, 1000, 10
# Seconds that a slice of a long call aims at. They grow, since each one resets CaDiCaL's modes.
_FIRST_SLICE, _LAST_SLICE = 0.05, 0.7
_SLOWING = 3  # of a search's later conflicts, at worst
# With these, CaDiCaL always decides the lowest open variable.
_UNMOVED = "bump score elim lucky walk restart inprocessing rephase stabilize"
_IN_ORDER = dict.fromkeys(_UNMOVED.split(), 0) | {"reverse": 1}

Clauses = memoryview | Iterable[list[int]]  # a flat buffer is sent without a Python loop


class SatSolver:
    """Variables should be numbered densely, since its memory follows the largest."""

    def __init__(
        self,
        clauses: Clauses = (),
        *,
        hard: bool = False,
        logs: bool = False,
        in_order: bool = False,
    ) -> None:
        """CaDiCaL for `hard` calls. MiniSat has the least overhead for many easy ones."""
        from pysat.solvers import Cadical300, Minisat22

        self._solver, self._hard = Cadical300(with_proof=logs) if hard else Minisat22(), hard
        self._steps, self._rate = 0, 0.0  # conflicts a second, in a call that is not answered yet
        if in_order:
            self._solver.configure(_IN_ORDER)
        self.add(clauses)

    def __enter__(self) -> SatSolver:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._solver.delete()

    def add(self, clauses: Clauses) -> None:
        if isinstance(clauses, memoryview):
            native.for_each_row(clauses, self._solver.add_clause)
        else:
            deque(map(self._solver.add_clause, paced(clauses)), maxlen=0)

    def model(self) -> list[int]:
        return self._solver.get_model() or []

    def core(self) -> list[int]:
        return self._solver.get_core() or []

    def proof(self) -> list[str]:
        """The lines of DRAT, if it `logs`."""
        return list(self._solver.get_proof())

    def solve(self, conflicts: int, assumptions: Sequence[int] = ()) -> bool | None:
        """None if that many conflicts were not enough."""
        solver, start = self._solver, monotonic()
        if self._rate:  # a long slice must not run far past the deadline
            conflicts = int(min(conflicts, 10 + self._rate * seconds_left() / _SLOWING))
        solver.conf_budget(conflicts)
        if self._hard:
            # python-sat's SIGINT handler leaves by `longjmp`, and crashes if another thread takes
            # the signal. CaDiCaL's wrapper ignores `expect_interrupt`, so its binding is called.
            from pysolvers import cadical300_solve_lim

            answer = cadical300_solve_lim(solver.cadical, assumptions, 0)
            solver.status, solver.prev_assumps = (answer > 0 if answer else None), assumptions
        else:
            solver.solve_limited(assumptions, expect_interrupt=True)
        status: bool | None = solver.status
        self._rate = 0 if status is not None else conflicts / max(monotonic() - start, 1e-6)
        return status

    def take_steps(self) -> int:
        """The work of a call: all since this was last asked."""
        now, before = self._solver.accum_stats(), self._steps
        self._steps = _CONFLICT_STEPS * now["conflicts"] + _PROPAGATION_STEPS * now["propagations"]
        return _CALL_STEPS + self._steps - before

    def slices(self, assumptions: Sequence[int] = ()) -> Iterator[bool | None]:
        """The answer so far, after each."""
        conflicts, total = 50, 0.0
        while True:
            start = monotonic()
            answer = self.solve(conflicts, assumptions)
            total += (spent := monotonic() - start)
            yield answer
            checkpoint()
            aim = max(_FIRST_SLICE, min(total / 2, _LAST_SLICE, seconds_left()))
            conflicts = min(2 * conflicts, 10 + int(conflicts * aim / max(spent, 1e-6)))

    def decide(self, assumptions: Sequence[int] = ()) -> bool:
        """With no budget but the limits."""
        return next(answer for answer in self.slices(assumptions) if answer is not None)

    def solve_fully(self) -> list[int] | None:
        """A model, if there is one."""
        return self.model() if self.decide() else None


def renumbered(clauses: Iterable[list[int]]) -> Iterator[list[int]]:
    """The same clauses, over variables from 1 with no gaps."""
    dense: dict[int, int] = defaultdict(count(1).__next__)
    return ([dense[x] if x > 0 else -dense[-x] for x in clause] for clause in clauses)


def dense_literals(variables: Iterable[int]) -> dict[int, int]:
    """By literal, the one that it gets if the variables are numbered from 1 in this order."""
    return {sign * v: sign * at for at, v in enumerate([0, *variables]) for sign in (1, -1)}


def refutes(clauses: Clauses, conflicts: int) -> bool:
    """For many small questions."""
    with SatSolver(clauses) as solver:
        return solver.solve(conflicts) is False


def find_model(clauses: Clauses) -> list[int] | None:
    with SatSolver(clauses, hard=True) as solver:
        return solver.solve_fully()
