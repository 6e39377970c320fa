"""Lists winning first moves by assumptions. Unlike blocking clauses, that serves both players."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from dualcnf.core.solution import Solution

_CORES = 32  # kept for each literal


def enumerate_wins(
    solve: Callable[[list[int]], Solution], assumed: list[int], varies: Callable[[int], bool]
) -> Iterator[Solution]:
    """Any two differ in a variable that `varies`."""
    cores: dict[int, list[frozenset[object]]] = defaultdict(list)  # by their last literal
    pending = [iter([assumed])]
    while pending:
        fixed = next(pending[-1], None)
        if fixed is None:
            pending.pop()
        elif not (fixed and any(map(set(fixed).issuperset, cores[fixed[-1]]))):
            solution = solve(fixed)
            if solution.core is None:
                free = [x for x in solution.assignment if varies(abs(x))]
                pending.append(_others(fixed, free))
                yield solution
            elif fixed:
                cores[fixed[-1]][:] = [*cores[fixed[-1]][-_CORES:], frozenset(solution.core)]


def _others(fixed: list[int], found: list[int]) -> Iterator[list[int]]:
    """Splits the other assignments by where they first differ from `found`."""
    free = sorted(set(found).difference(fixed), key=abs)
    for at in reversed(range(len(free))):
        yield [*fixed, *free[:at], -free[at]]
