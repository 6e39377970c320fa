"""Compares a DCNF's seed cubes with those that its definitions justify.

Helpers have arbitrary numbers, so each is first replaced by the clause that it stands for.
"""

from collections import defaultdict
from collections.abc import Iterable

from dualcnf.certificates.clauses import Blocks, Clause, is_tautology, show
from dualcnf.model.dcnf import Dcnf, Definition
from dualcnf.model.verdict import Violation

Cube = frozenset[int | Clause]  # a conjunction of literals and clauses


class Seeds:
    def __init__(
        self, dcnf: Dcnf, definitions: list[Definition], given: Blocks, merged: Blocks
    ) -> None:
        self._blocks = merged.index
        self._twins = {found.variable: found.twin for found in definitions}
        helpers = set(merged.index).difference(given.index, self._twins.values())
        cubes = list(dcnf.cubes)
        for cube in cubes:
            variables = set(map(abs, cube))
            if len(variables) < len(cube) or not variables <= merged.index.keys():
                raise Violation(f"cube {show(cube)} repeats a variable or has an undeclared one")
        self._present = self._expand(cubes, helpers)
        self._justified: set[Cube] = set()

    def expect(self, definition: Definition, readings: list[int]) -> None:
        """Requires the cubes of one of the readings: 0 for a gate, or an I-definition's literal."""
        self._check_place("twin", definition.twin, self._image(definition.inputs))
        options = [cubes for head in readings for cubes in self._options(definition, head)]
        met = [cubes for cubes in options if cubes <= self._present.keys()]
        if not met:
            raise Violation(f"a seed cube of the definition of {definition.variable} is missing")
        self._justified.update(*met)

    def finish(self, residual: list[list[int]]) -> bool:
        """Refuses any other cube than the residual's, and says whether that one is there."""
        closing = _conjoin(map(self._image, residual))
        for cube, row in self._present.items():
            if cube not in self._justified and cube not in closing:
                raise Violation(f"no definition justifies cube {show(row)}")
        return closing <= self._present.keys()

    def _options(self, definition: Definition, head: int) -> list[set[Cube]]:
        if head == 0:
            return [{self._image(-literal for literal in c) for c in definition.clauses}]
        twin = self._image([head])
        rests = [self._image(clause) - twin for clause in definition.clauses]
        if len(rests) > 1:
            return [_conjoin([twin, *rests])]
        return [_conjoin([twin, *rests]), {twin | {literal} for literal in rests[0]}]

    def _image(self, literals: Iterable[int]) -> Clause:
        twins = self._twins
        return frozenset(twins.get(x, x) if x > 0 else -twins.get(-x, -x) for x in literals)

    def _check_place(self, role: str, variable: int, inputs: Iterable[int]) -> None:
        for source in map(abs, inputs):
            if self._blocks[source] > self._blocks[variable]:
                raise Violation(f"{role} {variable} stands further out than its input {source}")

    def _expand(self, cubes: list[list[int]], helpers: set[int]) -> dict[Cube, list[int]]:
        """Cubes (h, a), (h, b) and (¬h, c) say that c ∧ (a ∨ b) loses, whatever h is."""
        partners = defaultdict(set)
        for cube in cubes:
            if len(cube) == 2 and (abs(cube[0]) in helpers) != (abs(cube[1]) in helpers):
                helper, other = cube if abs(cube[0]) in helpers else cube[::-1]
                partners[helper].add(other)
        meaning: dict[int, Clause] = {}
        for variable in helpers:
            helper = max(variable, -variable, key=lambda literal: len(partners[literal]))
            self._check_place("helper", variable, partners[helper])
            meaning[-helper] = frozenset(partners[helper])
        return {
            frozenset(meaning.get(literal, literal) for literal in cube): cube
            for cube in cubes
            if not (len(cube) == 2 and _defines_helper(cube[0], cube[1], meaning))
        }


def _defines_helper(a: int, b: int, meaning: dict[int, Clause]) -> bool:
    return b in meaning.get(-a, ()) or a in meaning.get(-b, ())


def _conjoin(clauses: Iterable[Clause]) -> set[Cube]:
    """The cube that says that all the clauses hold; none if they plainly cannot."""
    parts = frozenset(min(clause) if len(clause) == 1 else clause for clause in clauses)
    if frozenset() in parts or is_tautology(part for part in parts if isinstance(part, int)):
        return set()
    return {parts}
