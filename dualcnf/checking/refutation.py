"""Refutes a certificate's query, with a DRAT proof if that is wanted.

A game tree defeats a SAT solver's own order of decisions. In the order of the prefix, it walks the
tree with about one conflict for each leaf. A hint changes only who tries, so it needs no trust.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from time import monotonic

from dualcnf.core.limits import paced
from dualcnf.core.sat import SatSolver, dense_literals
from dualcnf.core.strategy import Strategy

Lines = Iterator[tuple[bool, list[int]]]  # clauses, each with whether it is deleted

_HINTED = 2  # times as long for the search in order as for the usual one
_CONFLICTS = 3  # for a clause that the certificate's own gates should satisfy


class Refuter(ExitStack):
    """With an `order`, a second solver decides those variables first."""

    def __init__(
        self,
        clauses: list[list[int]],
        order: Sequence[int] = (),
        selectors: Sequence[int] = (),
        *,
        logs: bool,
    ) -> None:
        super().__init__()
        self._selectors = selectors
        used = sorted({abs(x) for clause in paced(clauses) for x in clause})
        self._dense = dense = dense_literals(dict.fromkeys([*order, *used]))
        self._solvers = [
            self.enter_context(SatSolver(hard=True, logs=logs, in_order=in_order))
            for in_order in ([True, False] if order else [False])
        ]
        for solver in self._solvers:
            solver.add([dense[x] for x in clause] for clause in clauses)

    @classmethod
    def of_query(
        cls, clauses: list[list[int]], strategy: Strategy, value: bool, *, logs: bool
    ) -> Refuter:
        """Its inputs are numbered from 2. A Skolem query's last clause has the selectors."""
        if not strategy._is_tree:
            return cls(clauses, logs=logs)
        order = range(1, 2 + len(strategy.inputs))
        return cls(clauses, order, clauses[-1] if value else (), logs=logs)

    def count_lines(self) -> int:
        return min(len(solver.proof()) for solver in self._solvers)

    def _turns(self, solver: SatSolver) -> Iterator[bool | None]:
        """The search in order would walk the tree for each selector, so most go one by one."""
        for selector in paced(self._selectors if solver is self._solvers[0] else ()):
            solver.solve(_CONFLICTS, [self._dense[selector]])
            yield None
        yield from solver.slices()

    def refutes(self) -> bool:
        turns, clocks = list(map(self._turns, self._solvers)), [0.0] * len(self._solvers)
        while True:
            at, start = clocks.index(min(clocks)), monotonic()
            if (has_model := next(turns[at])) is not None:
                self._solvers = [self._solvers[at]]
                return not has_model
            clocks[at] += (monotonic() - start) * (_HINTED if at else 1)

    def lines(self) -> Lines:
        """Each clause that is added follows by unit propagation, and the last is empty."""
        given = {str(at): literal for literal, at in self._dense.items()}
        rows = (line.split()[:-1] for line in paced([*self._solvers[0].proof(), "0"]))
        return ((row[:1] == ["d"], [given[x] for x in row if x != "d"]) for row in rows)
