"""The one door to python-sat. Its calls run in slices, between which limits and Ctrl-C hold.

A kernel that needs SAT calls is handed `SatSolver`, or any function that makes one. It sees the
solvers through `native/core/sat.hpp`, and closes them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from time import monotonic

from dualcnf import native
from dualcnf.core.limits import checkpoint, paced

_CALL_STEPS, _CONFLICT_STEPS, _PROPAGATION_STEPS = 2000, 1000, 10
_SLICE = 0.1  # seconds that a slice of a long call aims at

Clauses = memoryview | Iterable[list[int]]  # a flat buffer is sent without a Python loop


class SatSolver:
    """Variables should be numbered densely, since its memory follows the largest."""

    def __init__(self, clauses: Clauses = (), *, hard: bool = False, logs: bool = False) -> None:
        """CaDiCaL for `hard` calls. MiniSat has the least overhead for many easy ones."""
        from pysat.solvers import Cadical300, Minisat22

        self._solver, self._hard = Cadical300(with_proof=logs) if hard else Minisat22(), hard
        self._steps = 0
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
            self._solver.append_formula(paced(clauses))

    def model(self) -> list[int]:
        return self._solver.get_model() or []

    def core(self) -> list[int]:
        return self._solver.get_core() or []

    def solve(self, conflicts: int, assumptions: Sequence[int] = ()) -> bool | None:
        """None if that many conflicts were not enough."""
        solver = self._solver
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
        return status

    def take_steps(self) -> int:
        """The work of a call: all since this was last asked."""
        now, before = self._solver.accum_stats(), self._steps
        self._steps = _CONFLICT_STEPS * now["conflicts"] + _PROPAGATION_STEPS * now["propagations"]
        return _CALL_STEPS + self._steps - before

    def decide(self, assumptions: Sequence[int] = ()) -> bool:
        """With no budget but the limits."""
        conflicts, start = 50, monotonic()
        while (answer := self.solve(conflicts, assumptions)) is None:
            spent = monotonic() - start
            conflicts = min(2 * conflicts, 10 + int(conflicts * _SLICE / max(spent, 1e-6)))
            checkpoint()
            start = monotonic()
        return answer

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


def drat_lines(clauses: list[list[int]]) -> Iterator[tuple[bool, list[int]]] | None:
    """A refutation, if there is one: clauses, each with whether it is deleted.

    Each that is added follows by unit propagation, and the last is empty.
    """
    dense = dense_literals(sorted({abs(x) for clause in paced(clauses) for x in clause}))
    given = {str(at): variable for variable, at in dense.items()}
    with SatSolver(([dense[x] for x in c] for c in clauses), hard=True, logs=True) as solver:
        if solver.decide():
            return None
        lines = [*solver._solver.get_proof(), "0"]
    rows = (line.split()[:-1] for line in paced(lines))
    return ((row[:1] == ["d"], [given[x] for x in row if x != "d"]) for row in rows)
