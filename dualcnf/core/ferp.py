"""Refutations in the expansion calculi: ∀Exp+Res, IR-calc and IRM-calc."""

from dataclasses import dataclass, field
from typing import NamedTuple

from dualcnf.core.limits import paced

# Universal literals. A variable with both signs is annotated with a star.
Annotation = frozenset[int]

CALCULI = {"exp": "∀Exp+Res", "ir": "IR-calc", "irm": "IRM-calc"}


class Step(NamedTuple):
    rule: str  # "axiom", "resolve", "instantiate" or "merge"
    literals: frozenset[int]
    parents: tuple[int, ...]  # ids; for an axiom, the number of its clause, from 1
    # Once verified: for an axiom or instantiation, the assignment to the universals.
    assignment: Annotation = frozenset()
    # Once verified: for a resolution, the literal that each parent loses.
    pivots: tuple[int, int] = (0, 0)


@dataclass
class Ferp:
    calculus: str = "exp"
    copies: dict[int, tuple[int, Annotation]] = field(default_factory=dict)  # by their variable
    steps: dict[int, Step] = field(default_factory=dict)  # by id, in order

    def leading_to(self, goal: int) -> list[int]:
        """The ids of that step and of the earlier ones that it rests on, in order."""
        needed = {goal}
        for name, step in paced(reversed(self.steps.items())):
            if name in needed and step.rule != "axiom":
                needed.update(step.parents)
        return [name for name in self.steps if name in needed]

    def rows(self) -> list[int]:
        """A verified and trimmed ∀Exp+Res refutation, as `native.combine` takes it."""
        place = {name: index for index, name in enumerate(self.steps, 1)}
        rows: list[int] = []
        for step in paced(self.steps.values()):
            head, assignment = [1], step.assignment
            if step.rule == "resolve":
                left, right = step.parents if step.pivots[0] < 0 else step.parents[::-1]
                variable, assignment = self.copies[abs(step.pivots[0])]
                head = [2, place[left], place[right], variable]
            rows += [*head, *(literal for literal in assignment if literal > 0), 0]
        return rows
