"""The tree of cubes. A split is on an outermost open input, so it is an OR or an AND."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import buffer
from dualcnf.core.strategy import Strategy

_CANDIDATES = 32  # inputs that look-ahead tries for one split


class Answer(NamedTuple):
    """For the circuit under a cube."""

    value: bool
    moves: list[int]
    strategy: Strategy | None = None


class Split(NamedTuple):
    implied: list[int]  # unit and pure literals, after the cube's decision
    variable: int  # to split on next


Path = tuple[int, ...]  # a cube's decisions
Known = dict[Path, tuple[Split, Answer | None]]


@dataclass(eq=False)
class Cube:
    parent: Cube | None
    path: Path
    split: Split
    seconds: float  # that a worker may spend on it
    answer: Answer | None = None  # if it was solved whole
    value: bool | None = None
    parts: list[Cube] = field(default_factory=list)  # for the variable, and for its negation

    def lineage(self) -> Iterator[Cube]:
        cube: Cube | None = self
        while cube:
            yield cube
            cube = cube.parent

    @property
    def own_literals(self) -> list[int]:
        return [*self.path[-1:], *self.split.implied]

    @property
    def literals(self) -> list[int]:
        return [literal for cube in self.lineage() for literal in cube.own_literals]

    @property
    def is_needed(self) -> bool:
        return all(cube.value is None for cube in self.lineage())


class Tree:
    def __init__(self, circuit: native.Circuit, known: Known, seconds: float) -> None:
        """`known` has what an earlier run found."""
        self._circuit, self._known = circuit, known
        blocks = list(Prefix._wrap(circuit.prefix))
        self._blocks = {v: at for at, (_, block) in enumerate(blocks) for v in block}
        self._existential = {v for v in circuit.prefix if v > 0}
        self.done = 0.0  # the share of the space that is decided, or no longer matters
        self.root = self._grow(None, (), seconds)

    def _grow(self, parent: Cube | None, path: Path, seconds: float) -> Cube:
        if path in self._known:
            split, answer = self._known[path]
        else:
            literals = buffer([*(parent.literals if parent else ()), *path[-1:]])
            value, *found = native.look_ahead(self._circuit, literals, _CANDIDATES)
            split, answer = Split._make(found), None if value is None else Answer(value, [])
        cube = Cube(parent, path, split, seconds)
        if parent:
            parent.parts.append(cube)
        if answer:
            self.decide(cube, answer)
        return cube

    def was_split(self, cube: Cube) -> bool:
        return any((*cube.path, s * cube.split.variable) in self._known for s in (1, -1))

    def split(self, cube: Cube, seconds: float) -> list[Cube]:
        """The parts that are still to be solved."""
        for literal in (cube.split.variable, -cube.split.variable):
            if cube.value is None:
                self._grow(cube, (*cube.path, literal), seconds)
        return [part for part in cube.parts if part.is_needed]

    def decide(self, cube: Cube, answer: Answer) -> None:
        cube.answer = answer
        for each in cube.lineage():
            lost = [part for part in each.parts if part.value == answer.value]
            if each.parts and not self._wins(each.split.variable, answer.value) and len(lost) < 2:
                break
            self.done += self._open_share(each)
            each.value = answer.value

    def _open_share(self, top: Cube) -> float:
        share, pending = 0.0, [top]
        while pending:
            if (cube := pending.pop()).value is None:
                share += 0.5 ** len(cube.path) * (1 - len(cube.parts) / 2)
                pending += cube.parts
        return share

    def _wins(self, literal: int, value: bool) -> bool:
        return (abs(literal) in self._existential) == value

    def _reasons(self, cube: Cube) -> list[Cube]:
        """The parts that its value rests on."""
        parts = [part for part in cube.parts if part.value == cube.value]
        return parts[:1] if self._wins(cube.split.variable, bool(cube.value)) else parts

    def first_moves(self) -> list[int]:
        """Once the root has its value, and the first block's player wins."""
        cube = self.root
        while cube.parts and self._blocks[cube.split.variable] == 0:
            cube = self._reasons(cube)[0]
        moves = cube.answer.moves if cube.answer else []
        fixed = {abs(x): x for x in (*moves, *cube.literals)}
        return [literal for variable, literal in fixed.items() if self._blocks[variable] == 0]

    def strategy(self) -> Strategy:
        """Joins those of the cubes; `native/engines/minimax/plan.hpp` says why that is sound."""
        value, plan, cubes = bool(self.root.value), native.Plan(), [self.root]
        for cube in cubes:
            cubes += self._reasons(cube)
        inputs = {abs(v): node for node, v in enumerate(self._circuit.prefix, 1)}
        nodes: dict[Cube, int] = {}
        for cube in reversed(cubes):
            parts = [nodes[part] for part in self._reasons(cube)]
            if len(parts) == 2:
                node = plan.branch(2 * inputs[cube.split.variable], *parts)
            elif cube.answer and (own := cube.answer.strategy):
                # Inputs outside the cube's open ones are unread, and must not see its path.
                block = self._blocks[cube.split.variable]
                outputs = {v: e for v, e in own._outputs.items() if self._blocks[v] >= block}
                node = plan.leaf(replace(own, _outputs=outputs)._buffers)
            else:
                node = parts[0] if parts else 0
            for literal in cube.own_literals:
                if literal > 0 and self._wins(literal, value):
                    node = plan.move(inputs[literal], node)
            nodes[cube] = node
        return Strategy._wrap(value, plan.strategy(nodes[self.root], self._circuit.prefix, value))
