"""Checks refutations in ∀Exp+Res, IR-calc and IRM-calc, as Suda and Gleiss define them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import combinations

from dualcnf.checking.clauses import Blocks, is_tautology
from dualcnf.core.ferp import Annotation, Ferp, Step
from dualcnf.core.limits import checkpoint, paced
from dualcnf.core.qbf import Qbf
from dualcnf.core.verdict import Violation


def verify_ferp(qbf: Qbf, given: Ferp, goal: int = 0) -> Ferp:
    """The steps that lead to `goal`, or to the last empty one, with what checking found out."""
    goal = goal or next((n for n, s in reversed(given.steps.items()) if not s.literals), 0)
    if goal not in given.steps:
        raise Violation(f"there is no step {goal}" if goal else "no step is empty")
    # ferpcheck counts the clauses without the tautologies, and version 1 of our proofs with them.
    clauses = list(qbf.clauses)
    places = [index for index, clause in enumerate(paced(clauses)) if not is_tautology(clause)]
    try:
        return _Checker(qbf, given, clauses, places).check_all(goal)
    except Violation:
        if len(places) < len(clauses):
            with suppress(Violation):
                return _Checker(qbf, given, clauses, range(len(clauses))).check_all(goal)
        raise


def _domain(annotation: Iterable[int]) -> set[int]:
    return set(map(abs, annotation))


class _Checker:
    """Equal annotated variables get one number, so that clauses compare as sets of integers."""

    def __init__(
        self, qbf: Qbf, given: Ferp, clauses: list[list[int]], places: Sequence[int]
    ) -> None:
        self.result = Ferp(given.calculus)
        self._given, self._clauses, self._blocks = given, clauses, Blocks(qbf.prefix)
        self._places = places  # of the clauses that an axiom may name
        self._universals = self._blocks.universals.intersection(map(abs, qbf.clauses.flat))
        self._numbers: dict[tuple[int, Annotation], int] = {}
        self._renamed: dict[int, int] = {}
        self._cuts: dict[tuple[Annotation, int], Annotation] = {}

    def check_all(self, goal: int) -> Ferp:
        for name in self._given.leading_to(goal):
            checkpoint()
            try:
                self.result.steps[name] = self._check(self._given.steps[name])
            except Violation as violation:
                raise Violation(f"step {name} {violation}") from None
        return self.result

    def _check(self, step: Step) -> Step:
        step = step._replace(literals=frozenset(map(self._rename, step.literals)))
        if is_tautology(step.literals):
            raise Violation("is a tautology")
        if step.rule == "axiom":
            return self._axiom(step)
        if not all(name in self.result.steps for name in step.parents):
            raise Violation("has an antecedent that is no earlier step")
        first, *second = (self.result.steps[name].literals for name in step.parents)
        if step.rule == "resolve":
            return step._replace(pivots=self._pivots(first, second[0], step.literals))
        if self._given.calculus not in ("irm", "ir" if step.rule == "instantiate" else "irm"):
            raise Violation(f"uses the rule '{step.rule}', which this calculus lacks")
        if step.rule == "merge":
            if not any(
                self._merges(first, pair, step.literals) for pair in paced(combinations(first, 2))
            ):
                raise Violation("is no merge of two literals whose annotations have one domain")
        elif (
            is_tautology(step.assignment) or not _domain(step.assignment) <= self._blocks.universals
        ):
            raise Violation("instantiates with something other than values for universals")
        elif self._instantiate(first, step.assignment) != step.literals:
            raise Violation("is not that instantiation of its antecedent")
        used = frozenset(x for x in step.assignment if abs(x) in self._universals)
        return step._replace(assignment=used)

    def _outer(self, annotation: Annotation, variable: int) -> Annotation:
        """The part outside the variable. Universals that occur in no clause do not count."""
        key = annotation, self._blocks.index[abs(variable)]
        if key not in self._cuts:
            used = (literal for literal in annotation if abs(literal) in self._universals)
            self._cuts[key] = frozenset(x for x in used if self._blocks.index[abs(x)] < key[1])
        return self._cuts[key]

    def _literal(self, existential: int, annotation: Annotation) -> int:
        copy = abs(existential), self._outer(annotation, existential)
        number = self._numbers.setdefault(copy, len(self._numbers) + 1)
        self.result.copies[number] = copy
        return number if existential > 0 else -number

    def _meaning(self, literal: int) -> tuple[int, Annotation]:
        variable, annotation = self.result.copies[abs(literal)]
        return variable if literal > 0 else -variable, annotation

    def _rename(self, literal: int) -> int:
        if literal not in self._renamed:
            variable, annotation = self._given.copies.get(abs(literal), (0, frozenset()))
            if variable not in self._blocks.index or variable in self._blocks.universals:
                raise Violation(f"has {literal}, which is no copy of an existential")
            if not _domain(annotation) <= self._blocks.universals:
                raise Violation(f"has {literal}, whose annotation is not of universals")
            if self._given.calculus != "irm" and is_tautology(annotation):
                raise Violation(f"has {literal}, with a star, which this calculus lacks")
            self._renamed[literal] = self._literal(
                variable if literal > 0 else -variable, annotation
            )
        return self._renamed[literal]

    def _axiom(self, step: Step) -> Step:
        if not 0 < step.parents[0] <= len(self._places):
            raise Violation(f"names clause {step.parents[0]}, which the formula lacks")
        place = self._places[step.parents[0] - 1]
        clause, universals = self._clauses[place], self._blocks.universals
        assignment = frozenset(-literal for literal in clause if abs(literal) in universals)
        existentials = [literal for literal in clause if abs(literal) not in universals]
        if self._given.calculus == "exp":
            assignment = assignment.union(*(self._meaning(x)[1] for x in step.literals))
            last = max(existentials, key=lambda x: self._blocks.index[abs(x)], default=0)
            wanted = self._outer(frozenset(self._universals), last) if last else frozenset()
            if not wanted <= _domain(assignment):
                raise Violation("has an annotation that leaves out a universal")
        if is_tautology(assignment):
            raise Violation("has annotations that clash, or that satisfy its clause")
        if {self._literal(x, assignment) for x in existentials} != step.literals:
            raise Violation(f"is no instance of clause {step.parents[0]}")
        return step._replace(assignment=assignment, parents=(place + 1,))

    def _instantiate(self, clause: frozenset[int], more: Annotation) -> frozenset[int]:
        def extend(existential: int, annotation: Annotation) -> int:
            taken = _domain(annotation)
            return self._literal(
                existential, annotation.union(x for x in more if abs(x) not in taken)
            )

        return frozenset(extend(*self._meaning(x)) for x in clause) if more else clause

    def _pivots(
        self, first: frozenset[int], second: frozenset[int], result: frozenset[int]
    ) -> tuple[int, int]:
        for a in first.intersection(-b for b in second):
            if (first - {a}) | (second - {-a}) == result and not is_tautology(self._meaning(a)[1]):
                return a, -a
        for a in first if self._given.calculus != "exp" else ():
            for b in paced(second):
                (x, left), (y, right) = self._meaning(a), self._meaning(b)
                shared = _domain(left) & _domain(right)
                if x != -y or is_tautology(u for u in left | right if abs(u) in shared):
                    continue
                # Each side takes over the bindings that only the other's pivot has.
                sides = ((first - {a}, right - left), (second - {b}, left - right))
                if frozenset().union(*(self._instantiate(*side) for side in sides)) == result:
                    return a, b
        raise Violation("is no resolvent of its antecedents on pivots whose annotations agree")

    def _merges(
        self, clause: frozenset[int], pair: tuple[int, int], result: frozenset[int]
    ) -> bool:
        (x, left), (y, right) = map(self._meaning, pair)
        if x != y or _domain(left) != _domain(right):
            return False
        return clause.difference(pair) | {self._literal(x, left | right)} == result
