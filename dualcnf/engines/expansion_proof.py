"""A ∀Exp+Res refutation, from universal assignments whose expansion is unsatisfiable.

The engine hashes equal copies of a gate, and the calculus cannot. So where two copies are equal,
this derives their equivalence and rewrites one to the other. The search kernel refutes the rest.
"""

from tempfile import TemporaryFile
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.errors import DualcnfError
from dualcnf.core.ferp import Annotation, Ferp, Step
from dualcnf.core.limits import checkpoint, paced
from dualcnf.core.options import Options
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.recovery.structure import NO_ANNEALING, UNGUARDED, find_structure, normalise

_LARGEST_GATE = 64  # clauses; its lemma is found by a small tree search
_SLICE = 200_000  # steps
_PLAIN = {f"search.{name}": False for name in ("dont_cares", "pure", "blocked", "prune")}

Clause = frozenset[int]


class _Instance(NamedTuple):
    literals: Clause
    number: int  # of its clause
    play: Annotation


def refute_expansion(qbf: Qbf, plays: list[Annotation]) -> Ferp:
    builder = _Builder(qbf)
    for play in plays:
        builder.expand(play)
    propositional = Qbf([], builder.instances)
    owners, nothing = buffer([0] * len(propositional.clauses)), buffer()
    given = propositional.prefix.flat, propositional.clauses.flat, owners, nothing, nothing
    with TemporaryFile() as log:
        search = native.Qdpllp(given, Options(_PLAIN).native, log=log.fileno(), relocate=False)
        while (value := search.run(_SLICE)) is None:
            checkpoint()
        if value:
            raise DualcnfError("internal error: the expansion has a model")
        steps = search.refutation()[0].steps()
    names: list[int] = []
    for axiom, links in steps:
        name = names[links[0][1]] if links else builder.derive(frozenset(axiom))
        for pivot, other in links[1:]:
            name = builder.resolve(name, names[other], pivot)
        names.append(name)
        checkpoint()
    return builder.trimmed(names[-1])


class _Builder:
    def __init__(self, qbf: Qbf) -> None:
        self.instances: dict[Clause, _Instance] = {}  # by what they are once rewritten
        self._ferp = Ferp()
        self._blocks = list(qbf.prefix)
        self._used = set(map(abs, qbf.clauses.flat))
        self._numbers: dict[tuple[int, Annotation], int] = {}
        self._equal: dict[int, int] = {}  # from a literal to that of the first copy that equals it
        self._definitions: dict[int, list[_Instance]] = {}  # by copy
        self._shapes: dict[object, int] = {}
        self._lemmas: dict[int, int] = {}  # for a literal, the step that says it implies its equal

        numbered = {frozenset(clause): number for number, clause in enumerate(qbf.clauses, 1)}
        dcnf, _ = find_structure(
            normalise(qbf), ("gates",), Options(NO_ANNEALING | UNGUARDED)
        ).dualise(complete=False)
        gates = {d.variable: list(map(frozenset, d.clauses)) for d in dcnf.definitions()}
        self._gates = {
            variable: [(clause, numbered.pop(clause)) for clause in clauses]
            for variable, clauses in gates.items()
            if len(clauses) <= _LARGEST_GATE and all(clause in numbered for clause in clauses)
        }
        self._others = [(c, n) for c, n in numbered.items() if not any(-x in c for x in c)]

    def expand(self, play: Annotation) -> None:
        image: dict[int, int] = {}
        annotation: Annotation = frozenset()
        for quantifier, block in self._blocks:
            variables = [v for v in block if v in self._used]
            if quantifier == "a":
                annotation |= {v if v in play else -v for v in variables}
            for variable in variables if quantifier == "e" else ():
                copy = self._numbers.setdefault((variable, annotation), len(self._numbers) + 1)
                self._ferp.copies[copy] = variable, annotation
                image[variable], image[-variable] = copy, -copy

        def instantiate(clauses: list[tuple[Clause, int]]) -> list[_Instance]:
            """Trailing universals are no part of any annotation, so the play does not bind them."""
            return [
                _Instance(frozenset(image[x] for x in clause if x in image), number, own)
                for clause, number in paced(clauses)
                for own in [self._falsifying(clause, annotation, image)]
                if own is not None
            ]

        for variable, clauses in paced(self._gates.items()):
            if image[variable] not in self._definitions:
                self._define(image[variable], instantiate(clauses))
        self._keep(instantiate(self._others))

    def _falsifying(
        self, clause: Clause, play: Annotation, image: dict[int, int]
    ) -> Annotation | None:
        """The play, bent to falsify the clause's trailing universals; None if it satisfies it."""
        if not (true := clause & play):
            return play
        seen = (self._ferp.copies[abs(image[x])][1] for x in clause if x in image)
        return None if any(true & each for each in seen) else play - true | {-x for x in true}

    def _rewritten(self, clause: Clause) -> Clause | None:
        result = frozenset(self._equal.get(literal, literal) for literal in clause)
        return None if any(-literal in result for literal in result) else result

    def _keep(self, instances: list[_Instance]) -> None:
        for instance in paced(instances):
            if (clause := self._rewritten(instance.literals)) is not None:
                self.instances.setdefault(clause, instance)

    def _define(self, copy: int, instances: list[_Instance]) -> None:
        rewritten = [(self._rewritten(each.literals), each) for each in instances]
        self._definitions[copy] = [each for clause, each in rewritten if clause is not None]
        sides = [
            frozenset(c - {head} for c, _ in rewritten if c and head in c) for head in (copy, -copy)
        ]
        for sign in (1, -1):
            if first := self._shapes.get(tuple(sides[::sign])):
                self._equal[copy], self._equal[-copy] = sign * first, -sign * first
                return
        self._shapes[tuple(sides)] = copy
        self._keep(instances)

    def derive(self, clause: Clause) -> int:
        """A step that subsumes one of `instances`. The lemmas that it needs come first."""
        instance = self.instances[clause]
        pending = [abs(x) for x in instance.literals if x in self._equal]
        while pending:
            checkpoint()
            copy = pending[-1]
            both = self._definitions[copy] + self._definitions[abs(self._equal[copy])]
            inputs = {abs(x) for each in both for x in each.literals if x in self._equal}
            if waiting := [x for x in inputs if x != copy and x not in self._lemmas]:
                pending += waiting
                continue
            if pending.pop() not in self._lemmas:
                steps = [self._rewrite(each, copy) for each in both]
                for literal in (copy, -copy):
                    self._lemmas[literal] = self._refute(steps, {literal, -self._equal[literal]})
        return self._rewrite(instance, 0)

    def _rewrite(self, instance: _Instance, spared: int) -> int:
        name = self._add(Step("axiom", instance.literals, (instance.number,), instance.play))
        for literal in instance.literals:
            if literal in self._equal and abs(literal) != spared:
                name = self.resolve(name, self._lemmas[literal], literal)
        return name

    def _refute(self, names: list[int], assumed: set[int]) -> int:
        """A step that the assumed literals falsify, by splitting on a shortest clause."""
        steps = self._ferp.steps
        names = [name for name in names if assumed.isdisjoint(steps[name].literals)]
        rests = ([x for x in steps[name].literals if -x not in assumed] for name in names)
        rest, name = min(zip(rests, names, strict=True), key=lambda pair: len(pair[0]))
        if not rest:
            return name
        first = self._refute(names, assumed | {-rest[0]})
        if rest[0] not in steps[first].literals:
            return first
        return self.resolve(first, self._refute(names, assumed | {rest[0]}), rest[0])

    def resolve(self, first: int, second: int, pivot: int) -> int:
        """A side that lacks its pivot is stronger than the resolvent, and stands in for it."""
        left, right = self._ferp.steps[first].literals, self._ferp.steps[second].literals
        if pivot not in left or -pivot not in right:
            return first if pivot not in left else second
        literals = (left - {pivot}) | (right - {-pivot})
        return self._add(Step("resolve", literals, (first, second), pivots=(pivot, -pivot)))

    def _add(self, step: Step) -> int:
        self._ferp.steps[len(self._ferp.steps) + 1] = step
        return len(self._ferp.steps)

    def trimmed(self, goal: int) -> Ferp:
        names = {old: new for new, old in enumerate(self._ferp.leading_to(goal), 1)}
        result = Ferp()
        for old, new in paced(names.items()):
            step = self._ferp.steps[old]
            if step.rule == "axiom":
                result.copies |= {abs(x): self._ferp.copies[abs(x)] for x in step.literals}
            else:
                step = step._replace(parents=tuple(names[parent] for parent in step.parents))
            result.steps[new] = step
        return result
