"""Whether clauses define a variable, judged by their meaning."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache, reduce
from operator import or_

from dualcnf.core.limits import paced
from dualcnf.core.sat import find_model, refutes, renumbered

Shape = tuple[tuple[int, ...], ...]
Clauses = Iterable[Collection[int]]

_EASY = 100  # conflicts, within which the lighter solver is worth a try


def allows_no_value(variable: int, clauses: Clauses) -> bool:
    """For some assignment to their other variables."""
    return _allows_no_value(_shape(variable, clauses))


def allows_two_values(variable: int, clauses: Clauses) -> bool:
    return _allows_two_values(_shape(variable, clauses))


def is_read_while_free(variable: int, clauses: list[list[int]], readers: Clauses) -> bool:
    """Whether a reader's clause may need the variable where its own clauses allow both values."""
    own = {variable, -variable}
    guard = set.intersection(*map(set, clauses)) - own
    bare = [[x for x in clause if x not in guard] for clause in clauses]
    if not allows_two_values(variable, bare):
        return not all(guard.issubset(reader) for reader in paced(readers))
    rests = [[x for x in clause if x not in own] for clause in clauses]
    known = {abs(x) for rest in rests for x in rest}
    questions = {frozenset(x for x in reader if abs(x) in known) for reader in paced(readers)}
    return any(_satisfiable([*rests, *([-x] for x in each)]) for each in paced(questions))


def _satisfiable(clauses: list[list[int]]) -> bool:
    dense = list(renumbered(clauses))
    return not refutes(dense, _EASY) and find_model(dense) is not None


def _shape(variable: int, clauses: Clauses) -> Shape:
    """Variables are renamed by first use, so that equal gates are judged once."""
    names = {variable: 1}
    return tuple(
        tuple(names.setdefault(abs(lit), len(names) + 1) * (1 if lit > 0 else -1) for lit in clause)
        for clause in paced(clauses)
    )


def _rests(shape: Iterable[tuple[int, ...]]) -> list[list[int]]:
    return [[literal for literal in clause if abs(literal) != 1] for clause in shape]


@lru_cache(maxsize=4096)
def _allows_two_values(shape: Shape) -> bool:
    return _satisfiable(_rests(shape))


@lru_cache(maxsize=4096)
def _allows_no_value(shape: Shape) -> bool:
    """A clause of each sign has a false rest, which any two can unless their rests clash."""
    fewer, more = sorted((_rests(c for c in shape if x in c) for x in (1, -1)), key=len)
    holders: dict[int, int] = defaultdict(int)  # by literal, a bit for each of the fewer rests
    for bit, rest in enumerate(paced(fewer)):
        for literal in rest:
            holders[literal] |= 1 << bit
    return any(
        reduce(or_, (holders[-literal] for literal in rest), 0).bit_count() < len(fewer)
        for rest in paced(more)
    )
