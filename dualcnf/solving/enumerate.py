"""All the winning first moves."""

from collections.abc import Iterator
from typing import Any

from dualcnf.formats.files import Formula, load
from dualcnf.model.arguments import Literals
from dualcnf.model.circuit import only_in_header
from dualcnf.model.dcnf import without_dual
from dualcnf.solving.question import Question
from dualcnf.solving.solve import solve


def winning_assignments(
    formula: Formula, *, assumptions: Literals = (), **options: Any
) -> Iterator[list[int]]:
    """Yields, once each, the assignments to the outermost block with which its player wins.

    `options` go to every call of `solve`. One that ends as unknown raises `TimeoutError` or
    `MemoryError`, since the list would be incomplete.

    >>> sorted(winning_assignments(b"p cnf 2 1\\n1 2 0\\n"))
    [[-1, 2], [1, -2], [1, 2]]
    """
    qbf = without_dual(load(formula, options.get("ignore_header", False)))
    question = Question(qbf, assumptions, certifies=False)
    unused = set(only_in_header(qbf))  # each would double the list
    pending = [iter([question.assumed])]
    while pending:
        fixed = next(pending[-1], None)
        if fixed is None:
            pending.pop()
            continue
        solution = solve(qbf, assumptions=fixed, **options)
        if solution.value is None:
            raise (TimeoutError if "time" in str(solution.reason) else MemoryError)(solution.reason)
        if question.first_player_wins(solution.value):
            found = [literal for literal in solution.assignment if abs(literal) not in unused]
            pending.append(_rest(fixed, found))
            yield list(found)


def _rest(fixed: list[int], found: list[int]) -> Iterator[list[int]]:
    """Splits the other assignments by where they first differ from `found`.

    Unlike a blocking clause, this serves the universal player too.
    """
    free = sorted(set(found).difference(fixed), key=abs)
    for at in reversed(range(len(free))):
        yield [*fixed, *free[:at], -free[at]]
