"""Compares a DCNF's seed cubes with those that its definitions justify.

Helpers have arbitrary numbers, so each is first replaced by the clause that it stands for.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, partial

from dualcnf.checking.chains import read_chains
from dualcnf.checking.clauses import Blocks, Clause, is_tautology, show
from dualcnf.checking.gates import allows_no_value
from dualcnf.core.dcnf import Dcnf, Definition
from dualcnf.core.limits import paced
from dualcnf.core.verdict import Violation

Cube = frozenset[int | Clause]  # a conjunction of literals and clauses


class Seeds:
    def __init__(
        self, dcnf: Dcnf, definitions: list[Definition], given: Blocks, merged: Blocks
    ) -> None:
        self._blocks = merged.index
        self._twins = {found.variable: found.twin for found in definitions}
        helpers = set(merged.index).difference(given.index, self._twins.values())
        cubes = list(dcnf.cubes)
        for cube in paced(cubes):
            variables = set(map(abs, cube))
            if len(variables) < len(cube) or not variables <= merged.index.keys():
                raise Violation(f"cube {show(cube)} repeats a variable or has an undeclared one")
        self._helper_cubes: dict[int, list[int]] = {}  # one of each helper that has any
        self._present = self._expand(cubes, helpers)
        self._justified: set[Cube] = set()

    def accept_implication(self, definition: Definition, head: int) -> bool:
        """Whether the cubes of an I-definition of that literal are there."""
        twin = self._image([head])
        rests = [self._image(clause) - twin for clause in paced(definition.clauses)]
        options = [_conjoin([twin, *rests])]
        if len(rests) == 1:  # it can do without a helper
            options.append({twin | {literal} for literal in rests[0]})
        met = [cubes for cubes in options if cubes <= self._present.keys()]
        if met:
            self._check_place("twin", definition.twin, self._image(definition.inputs))
        self._justified.update(*met)
        return bool(met)

    def gate_cubes(self, definition: Definition, closing: set[Cube]) -> list[Clause]:
        """The cubes that hold the twin to these clauses, if there are any such.

        Each negated clause must contain one, and they must leave the twin some value. The
        existential player then satisfies the clauses by following them.
        `closing` is the residual's cube.
        """
        whole = [self._image(-x for x in clause) for clause in paced(definition.clauses)]
        twin = {definition.twin, -definition.twin}
        exact = all(cube in self._present for cube in whole)
        if exact and len(self._by_twin[definition.twin]) == len(whole):
            return whole
        guard = frozenset.intersection(*whole) - twin
        bare = [cube - guard for cube in whole]
        if set(bare) == set(self._by_twin[definition.twin]):
            return bare
        shorter = [c for c in paced(self._by_twin[definition.twin]) if any(map(c.issubset, whole))]
        for cubes in (shorter, [cube for cube in shorter if cube not in closing]):
            if all(any(map(c.issuperset, cubes)) for c in paced(whole)) and not allows_no_value(
                definition.twin, cubes
            ):
                return cubes
        return whole if exact else []

    def accept_gate(self, definition: Definition, cubes: list[Clause]) -> None:
        self._check_place("twin", definition.twin, frozenset.union(*cubes))
        self._justified.update(cubes)

    def closing(self, residual: list[list[int]]) -> set[Cube]:
        """The cube that says that the residual holds, unless it plainly cannot."""
        return _conjoin(map(self._image, paced(residual)))

    def finish(self, closing: set[Cube]) -> bool:
        """Refuses any other cube than the residual's, and says whether that one is there."""
        for cube, row in paced(self._present.items()):
            if cube not in self._justified and cube not in closing:
                raise Violation(f"no definition justifies cube {show(row)}")
        for row in self._helper_cubes.values():
            raise Violation(f"no definition justifies cube {show(row)}: nothing uses its helper")
        return closing <= self._present.keys()

    @cached_property
    def _by_twin(self) -> dict[int, list[Clause]]:
        """The cubes that have no helper, by the twin in them that is defined last."""
        places = {s * twin: at for at, twin in enumerate(self._twins.values(), 1) for s in (1, -1)}
        found = defaultdict(list)
        for cube, row in paced(self._present.items()):
            if row and cube == (plain := frozenset(row)):
                found[abs(max(row, key=lambda literal: places.get(literal, 0)))].append(plain)
        return found

    def _image(self, literals: Iterable[int]) -> Clause:
        twins = self._twins
        return frozenset(twins.get(x, x) if x > 0 else -twins.get(-x, -x) for x in literals)

    def _check_place(self, role: str, variable: int, inputs: Iterable[int]) -> None:
        for source in map(abs, inputs):
            if self._blocks[source] > self._blocks[variable]:
                raise Violation(f"{role} {variable} stands further out than its input {source}")

    def _expand(self, cubes: list[list[int]], helpers: set[int]) -> dict[Cube, list[int]]:
        """Cubes (h, a), (h, b) and (¬h, c) say that c ∧ (a ∨ b) loses, whatever h is."""
        cubes, chained, several = read_chains(cubes, helpers, partial(self._check_place, "helper"))
        helpers = helpers - chained
        partners = defaultdict(set)
        for cube in paced(cubes):
            if len(cube) == 2 and (abs(cube[0]) in helpers) != (abs(cube[1]) in helpers):
                if not chained.isdisjoint(map(abs, cube)):
                    continue
                helper, other = cube if abs(cube[0]) in helpers else cube[::-1]
                partners[helper].add(other)
        meaning: dict[int, Clause] = {}
        for variable in paced(helpers):
            helper = max(variable, -variable, key=lambda literal: len(partners[literal]))
            self._check_place("helper", variable, partners[helper])
            meaning[-helper] = frozenset(partners[helper])
        present: dict[Cube, list[int]] = {}
        used = set()
        for cube in paced(cubes):
            if len(cube) == 2 and (helper := _helper_defined(cube[0], cube[1], meaning)):
                self._helper_cubes[helper] = cube
            else:
                parts = {meaning.get(x, x) for x in cube if x not in several}
                present[frozenset(parts.union(*(several.get(x, ()) for x in cube)))] = cube
                used.update(cube)
        self._helper_cubes = {h: cube for h, cube in self._helper_cubes.items() if -h not in used}
        return present


def _helper_defined(a: int, b: int, meaning: dict[int, Clause]) -> int:
    """The helper whose meaning the cube of these two is part of, or 0."""
    return a if b in meaning.get(-a, ()) else b if a in meaning.get(-b, ()) else 0


def _conjoin(clauses: Iterable[Clause]) -> set[Cube]:
    """The cube that says that all the clauses hold; none if they plainly cannot."""
    parts = frozenset(min(clause) if len(clause) == 1 else clause for clause in clauses)
    if frozenset() in parts or is_tautology(part for part in parts if isinstance(part, int)):
        return set()
    return {parts}
