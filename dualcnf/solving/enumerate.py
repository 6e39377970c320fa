"""All the winning first moves."""

from collections.abc import Iterable, Iterator
from typing import Any

from dualcnf.model.dcnf import Dcnf, without_dual
from dualcnf.model.qbf import Qbf
from dualcnf.solving.pipeline import first_player_wins
from dualcnf.solving.solve import solve


def winning_assignments(
    formula: Qbf | Dcnf, *, assumptions: Iterable[int] = (), **options: Any
) -> Iterator[list[int]]:
    """Yields, once each, the assignments to the outermost block with which its player wins.

    `options` go to every call of `solve`. One that ends as unknown raises `TimeoutError` or
    `MemoryError`, since the list would be incomplete.

    >>> sorted(winning_assignments(Qbf([], [[1, 2]])))
    [[-1, 2], [1, -2], [1, 2]]
    """
    qbf = without_dual(formula)
    pending = [iter([list(assumptions)])]
    while pending:
        fixed = next(pending[-1], None)
        if fixed is None:
            pending.pop()
            continue
        solution = solve(qbf, assumptions=fixed, **options)
        if solution.value is None:
            raise (TimeoutError if "time" in str(solution.reason) else MemoryError)(solution.reason)
        if first_player_wins(qbf, solution.value):
            pending.append(_rest(fixed, solution.assignment))
            yield list(solution.assignment)


def _rest(fixed: list[int], found: list[int]) -> Iterator[list[int]]:
    """Splits the other assignments by where they first differ from `found`.

    Unlike a blocking clause, this serves the universal player too.
    """
    free = sorted(set(found).difference(fixed), key=abs)
    for at in reversed(range(len(free))):
        yield [*fixed, *free[:at], -free[at]]
