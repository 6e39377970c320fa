"""Reads the chains of helpers with which a complete DCNF seeds an at-most-one group.

A link p has the one cube (p, a, b), so the universal player can claim p unless a and b both hold.
A violation v has two, (v, ¬p) and (v, c), so it can claim v unless a ∧ b or c holds. Thus ¬v stands
for the clauses (a ∨ c) and (b ∨ c), and a may itself be the negation of an earlier link.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from dualcnf.checking.clauses import Clause, show
from dualcnf.core.limits import paced
from dualcnf.core.verdict import Violation


class Chains(NamedTuple):
    others: list[list[int]]  # the cubes that are no part of a chain
    helpers: set[int]  # the variables of links and violations
    meaning: dict[int, list[Clause]]  # of each ¬v


def read_chains(
    cubes: list[list[int]], helpers: set[int], check_place: Callable[[int, Iterable[int]], None]
) -> Chains:
    holding: dict[int, list[list[int]]] = defaultdict(list)
    for cube in paced(cubes):
        for literal in cube:
            if abs(literal) in helpers:
                holding[literal].append(cube)

    def beside(literal: int) -> list[int]:
        return [x for cube in holding.get(literal, ()) for x in cube if x != literal]

    def has_cubes(literal: int, *sizes: int) -> bool:
        return tuple(map(len, holding.get(literal, ()))) == sizes

    read = {v: -p for v in holding if has_cubes(v, 2, 2) for p in beside(v) if has_cubes(-p, 3)}
    links = set(read.values())
    heads = links.union(read)
    variables = set(map(abs, heads))
    if len(variables) < len(links) + len(read):
        raise Violation(f"the helpers {show(variables)} form no chain")

    def plain(literal: int, head: int) -> int:
        if abs(literal) in helpers:
            raise Violation(f"helper {abs(head)} reads helper {abs(literal)} in no chain")
        return literal

    def conjuncts(link: int) -> list[int]:
        found: list[int] = []
        for _ in paced(links):
            first, second = sorted(beside(link), key=lambda x: -x not in links)
            found.append(plain(second, link))
            if -first not in links:
                return [*found, plain(first, link)]
            link = -first
        raise Violation(f"the chain of helper {abs(link)} is a cycle")

    meaning = {}
    for violation, link in paced(read.items()):
        other = plain(min(beside(violation), key=lambda x: x == -link), violation)
        meaning[-violation] = [frozenset((x, other)) for x in conjuncts(link)]
    for head in paced(heads):
        check_place(abs(head), beside(head))
    others = [cube for cube in paced(cubes) if heads.isdisjoint(cube)]
    for cube in paced(others if links else ()):
        if any(-literal in links for literal in cube):
            raise Violation(f"no definition justifies cube {show(cube)}")
    return Chains(others, variables, meaning)
