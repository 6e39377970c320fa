"""The parts of a formula that share no variable. The existential player must win each of them."""

from collections import defaultdict
from collections.abc import Iterator

from dualcnf.core.limits import paced
from dualcnf.core.qbf import Qbf

Clauses = list[list[int]]


def without_units(qbf: Qbf, assumed: list[int]) -> tuple[Clauses, set[int]]:
    """The clauses after unit propagation on existentials, and the variables that it has fixed."""
    clauses = [row for row in map(set, qbf.clauses) if row.isdisjoint([-x for x in row])]
    places: dict[int, list[set[int]]] = defaultdict(list)
    for clause in paced(clauses):
        for literal in clause:
            places[literal].append(clause)
    existentials, true = set(qbf.prefix.flat), set[int]()

    def units(among: list[set[int]]) -> list[int]:
        return [x for each in among if len(each) == 1 for x in each if abs(x) in existentials]

    pending = [*units(clauses), *assumed]
    while pending:
        if (literal := pending.pop()) not in true and -literal not in true:
            true.add(literal)
            for clause in paced(places[-literal]):
                clause.remove(-literal)
            pending += units(places[-literal])
    return [sorted(each) for each in clauses if true.isdisjoint(each)], set(map(abs, true))


def components(clauses: Clauses) -> Iterator[Clauses]:
    from networkx.utils import UnionFind

    sets: UnionFind[int] = UnionFind()
    parts = defaultdict[int, Clauses](list)
    for clause in paced(clauses):
        sets.union(*map(abs, clause))
    for clause in paced(clauses):
        parts[sets[abs(clause[0])] if clause else 0].append(clause)
    return iter(parts.values())
