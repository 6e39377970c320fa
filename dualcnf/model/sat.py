"""SAT calls, through python-sat, that obey Ctrl-C."""

from collections.abc import Generator, Iterable, Sequence
from typing import Any

from dualcnf.model.signals import ctrl_c_held

_SLICE = 5000  # conflicts
_EFFORT = 20_000_000  # conflicts times wires, before a call gives the clock a turn


def solve_within(solver: Any, conflicts: int, assumptions: Sequence[int] = ()) -> bool | None:
    """None if that many conflicts were not enough."""
    solver.conf_budget(conflicts)
    # python-sat leaves its solver in pieces on Ctrl-C, so that must wait for the call to end.
    with ctrl_c_held():
        answer: bool | None = solver.solve_limited(assumptions)
    return answer


def solve_in_turns(
    solver: Any, wires: int, assumptions: Sequence[int] = ()
) -> Generator[None, None, bool]:
    """Yields between slices, which are the shorter the more wires the solver's circuit has."""
    conflicts = min(2000, 30 + _EFFORT // (1 + wires))
    while (answer := solve_within(solver, conflicts, assumptions)) is None:
        yield
    return answer


def refutes(clauses: Iterable[list[int]], conflicts: int) -> bool:
    """For many small questions."""
    from pysat.solvers import Minisat22

    with Minisat22(bootstrap_with=clauses) as solver:
        return solve_within(solver, conflicts) is False


def find_model(clauses: Iterable[list[int]]) -> list[int] | None:
    """Variables should be numbered densely, since the solver's memory follows the largest."""
    from pysat.solvers import Cadical195

    with Cadical195() as solver:
        for clause in clauses:
            solver.add_clause(clause)
        while (answer := solve_within(solver, _SLICE)) is None:
            pass
        return list(solver.get_model() or []) if answer else None
