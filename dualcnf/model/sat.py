"""SAT calls, through python-sat, that obey Ctrl-C."""

import signal
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_SLICE = 5000  # conflicts


@contextmanager
def signals_held() -> Iterator[None]:
    """python-sat leaves its solver in pieces on Ctrl-C, so that must wait for the call to end."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def find_model(clauses: Iterable[list[int]]) -> list[int] | None:
    """Variables should be numbered densely, since the solver's memory follows the largest."""
    from pysat.solvers import Cadical195

    with Cadical195() as solver:
        for clause in clauses:
            solver.add_clause(clause)
        while True:
            solver.conf_budget(_SLICE)
            with signals_held():
                answer = solver.solve_limited()
            if answer is not None:
                return list(solver.get_model() or []) if answer else None
