"""SAT calls, through python-sat, in slices between which limits and Ctrl-C are obeyed.

On the main thread, python-sat's usual calls install a SIGINT handler that leaves by `longjmp`. The
signal may go to any thread, and the jump then crashes the process. The calls here install none.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from itertools import count
from time import monotonic
from typing import Any

from dualcnf.core.limits import checkpoint, paced

_EFFORT = 20_000_000  # conflicts times wires, before a call gives the clock a turn
_STEPS = {"propagations": 10, "conflicts": 1000}  # for each
_CALL_STEPS = 2000
_SLICE = 0.1  # seconds that a slice of a long call aims at


def cadical() -> Any:
    from pysat.solvers import Cadical195

    return Cadical195()


def minisat() -> Any:
    """For calls that are many and easy: it has the least overhead for each."""
    from pysat.solvers import Minisat22

    return Minisat22()


def solve_within(solver: Any, conflicts: int, assumptions: Sequence[int] = ()) -> bool | None:
    """None if that many conflicts were not enough."""
    solver.conf_budget(conflicts)
    if hasattr(solver, "cadical"):
        # Its wrapper ignores `expect_interrupt`; the binding's last argument turns the handler off.
        from pysolvers import cadical195_solve_lim

        answer = cadical195_solve_lim(solver.cadical, assumptions, 0)
        solver.status, solver.prev_assumps = (answer > 0 if answer else None), assumptions
    else:
        solver.solve_limited(assumptions, expect_interrupt=True)
    status: bool | None = solver.status
    return status


def solve_in_turns(
    solver: Any, wires: int, spend: Callable[[int], bool], assumptions: Sequence[int] = ()
) -> Generator[None, None, bool]:
    """Yields between slices, which are the shorter the more wires the solver's circuit has.

    They are counted in conflicts, so that a run repeats. `spend` is told each one's steps, and may
    ask for a yield after the last too.
    """
    conflicts = min(2000, 30 + _EFFORT // (1 + wires))
    while (answer := (yield from solve_and_spend(solver, conflicts, spend, assumptions))) is None:
        pass
    return answer


def solve_and_spend(
    solver: Any, conflicts: int, spend: Callable[[int], bool], assumptions: Sequence[int]
) -> Generator[None, None, bool | None]:
    """One such slice."""
    before = solver.accum_stats()
    answer = solve_within(solver, conflicts, assumptions)
    after = solver.accum_stats()
    steps = sum(cost * (after[name] - before[name]) for name, cost in _STEPS.items())
    if spend(_CALL_STEPS + steps) or answer is None:
        yield
    return answer


def renumbered(clauses: Iterable[list[int]]) -> Iterator[list[int]]:
    """The same clauses, over variables from 1 with no gaps."""
    dense: dict[int, int] = defaultdict(count(1).__next__)
    return ([dense[x] if x > 0 else -dense[-x] for x in clause] for clause in clauses)


def refutes(clauses: Iterable[list[int]], conflicts: int) -> bool:
    """For many small questions."""
    with minisat() as solver:
        for clause in clauses:
            solver.add_clause(clause)
        return solve_within(solver, conflicts) is False


def find_model(clauses: Iterable[list[int]]) -> list[int] | None:
    """Variables should be numbered densely, since the solver's memory follows the largest."""
    with cadical() as solver:
        for clause in paced(clauses):
            solver.add_clause(clause)
        return solve_fully(solver)


def solve_fully(solver: Any) -> list[int] | None:
    """A model, if there is one."""
    conflicts, start = 50, monotonic()
    while (answer := solve_within(solver, conflicts)) is None:
        spent = monotonic() - start
        conflicts = min(2 * conflicts, 10 + int(conflicts * _SLICE / max(spent, 1e-6)))
        checkpoint()
        start = monotonic()
    return list(solver.get_model() or []) if answer else None
