"""Completes definitions that a preprocessor has left in part.

Variables are settled one by one, in an order that refines the prefix, and a clause is the *own* one
of its last variable. Let γ say that an own clause of the literal x needs it. If no model needs x
for a later clause while γ is false, then x can be made false wherever γ is, and every model stays
one. γ reads nothing further in than x, so x := γ keeps the value. That one question, to a SAT
solver, covers a half that was blocked, clauses that subsumption has mixed, and any width.

Where a model does need x, the settled variables may force it by way of later clauses. Then x waits
for more of those to become its own. Failing that, the core is an implied clause that joins γ, which
finds what Unique (Slivovsky, 2020) finds by interpolation.
"""

from collections import defaultdict, deque
from collections.abc import Container, Generator, Iterator
from itertools import count

from dualcnf.core.limits import checkpoint, paced
from dualcnf.core.rows import buffer
from dualcnf.core.sat import SatSolver, dense_literals
from dualcnf.recovery.structure import Structure

Clause = list[int]
Group = tuple[int, list[Clause]]  # a literal and the clauses that define it, or 0 and conditions

_CONFLICTS = 100  # for one question
_MOST_LEARNED = 12  # clauses, for one literal
_PATIENCES = 7  # in all
_MODELS = 4  # that are kept, to spare questions
_LITERAL_STEPS = 100
_TURN, _TURN_ROWS = 1_000_000, 200  # steps, and clauses


def complete(
    found: Structure, kept: Container[int], steps: int
) -> Generator[None, None, tuple[memoryview, ...] | None]:
    """A prefix, clauses, their owners and the defined literals, as `native.lift` takes them.

    None if it defines no more than recovery has. In each block, it gives up after so many `steps`
    with no new definition.
    """
    # Encoders mostly number a gate after its inputs, and preprocessors keep that order.
    blocks = [(kind, sorted(block)) for kind, block in found.qbf.prefix]
    order = [variable for _, block in blocks for variable in block]
    dense = dense_literals(order)
    clauses = [list(map(dense.__getitem__, clause)) for clause in found.qbf.clauses]
    with SatSolver(clauses) as solver:
        solver.add([[len(order) + 1]])  # so that a model has every variable
        work, turn = _Completion(clauses, len(order), solver, steps), 0
        work.expected = {dense[abs(output)] for output in found.outputs}
        for kind, block in blocks:
            for variable in (v for v in block if kind == "a" or v in kept):
                work.settle(dense[variable], 0)
            for _ in work.take([dense[v] for v in block if kind == "e" and v not in kept]):
                if work.spent > turn:
                    turn = work.spent + _TURN
                    yield
    given = {at: variable for variable, at in dense.items()}.__getitem__
    heads = [head for head, _ in work.result if head]
    if len(heads) <= len(found.outputs):
        return None
    kept_rows = []
    for row in _without_implied(work.result, len(order), _PATIENCES * steps):
        kept_rows.append(row)
        if len(kept_rows) % _TURN_ROWS == 0:
            yield
    flat = (x for _, clause in kept_rows for x in (*clause, 0))
    parts = flat, (abs(head) for head, _ in kept_rows), heads
    return found.qbf.prefix.flat, *(buffer(map(given, part)) for part in parts)


def _without_implied(groups: list[Group], last: int, steps: int) -> Iterator[tuple[int, Clause]]:
    """A definition's other half mostly follows from the definitions, and would only be ballast."""
    fresh = count(last + 1)
    with SatSolver() as sat:
        for head, clauses in paced(groups):
            if head:
                helpers = [_needing(sat, next(fresh), clause, head) for clause in clauses]
                sat.add([*clauses, [-head, *helpers]])
                yield from ((head, clause) for clause in clauses or [[-head]])
            for clause in () if head else clauses:
                if steps <= 0 or sat.solve(_CONFLICTS, [-x for x in clause]) is not False:
                    sat.add([clause])
                    yield 0, clause
                steps -= sat.take_steps()


def _needing(sat: SatSolver, helper: int, clause: Clause, head: int) -> int:
    """A literal that implies that the clause's other literals are false."""
    if len(rest := [x for x in clause if x != head]) == 1:
        return -rest[0]
    sat.add([-helper, -x] for x in rest)
    return helper


class _Completion:
    def __init__(self, clauses: list[Clause], variables: int, sat: SatSolver, steps: int) -> None:
        self.expected: Container[int] = ()  # recovery has a definition for these
        self.result: list[Group] = [(0, [clause for clause in clauses if not clause])]
        self._clauses, self._open = clauses, list(map(len, clauses))  # its unsettled variables
        self._places: dict[int, list[int]] = defaultdict(list)  # by literal, its clauses
        for at, clause in enumerate(clauses):
            for literal in clause:
                self._places[literal].append(at)
        self._learned: dict[int, list[Clause]] = defaultdict(list)
        self._settled: list[int] = []
        self._waiting: dict[int, None] = {}
        self._again: dict[int, None] = {}  # of those, the ones with new own clauses
        self._sat, self._fresh = sat, count(variables + 2)
        self._models = deque[list[int]](maxlen=_MODELS)
        self._refuting: dict[int, list[int]] = {}  # by literal, the last model that needed it
        self.spent, self._patience, self._until = 0, steps, steps

    def take(self, block: list[int]) -> Iterator[None]:
        self._renew()
        for variable in block:
            self._waiting[variable] = None
            if not self._try(variable, 0) and not self._may_wait(variable):
                self.settle(variable, 0)
            self._retry()
            yield
        while self._waiting:
            first = next(iter(self._waiting))
            if not self._try(first, _MOST_LEARNED):
                self.settle(first, 0)
            self._retry()
            yield

    def settle(self, variable: int, head: int) -> None:
        """As an input, if there is no `head`."""
        own = [*self._own(head), *self._learned[head]]
        others = [each for x in (variable, -variable) if x != head for each in self._own(x)]
        if head:  # a clause that clashes with each of the definition's holds by that
            opposites = [{-x for x in clause if x != head} for clause in own]
            others = [c for c in others if any(each.isdisjoint(c) for each in opposites)]
            self.result.append((head, own))
        self.result.append((0, others))
        self._settled.append(variable)
        self._waiting.pop(variable, None)
        self._again.pop(variable, None)
        for at in (*self._places[variable], *self._places[-variable]):
            self._open[at] -= 1
            if self._open[at] == 1 and self._waiting:
                self._again |= {v: None for v in map(abs, self._clauses[at]) if v in self._waiting}

    def _renew(self) -> None:
        self._until = min(self.spent + self._patience, _PATIENCES * self._patience)

    def _own(self, literal: int) -> list[Clause]:
        return [self._clauses[at] for at in self._places[literal] if self._open[at] == 1]

    def _retry(self) -> None:
        while self._again:
            self._try(self._again.popitem()[0], 0)

    def _may_wait(self, variable: int) -> bool:
        model = self._refuting.get(variable) if self.spent < self._until else None
        return variable in self.expected or bool(model and self._force(variable, model))

    def _try(self, variable: int, most_learned: int) -> bool:
        checkpoint()
        sides = []
        for x in (variable, -variable):
            later = [self._clauses[at] for at in self._places[x] if self._open[at] > 1]
            sides.append((x, self._own(x), later))
        sides.sort(key=lambda side: (bool(side[2] or not side[1]), sum(map(len, side[1]))))
        for head, own, later in sides:
            if not later or self._suffice(head, own, later, most_learned):
                self.settle(variable, head)
                return True
        return False

    def _suffice(self, head: int, own: list[Clause], later: list[Clause], most: int) -> bool:
        """Whether the own clauses say where the literal is needed, with at most so many more."""

        def needs(clauses: list[Clause], model: list[int]) -> bool:
            self.spent += _LITERAL_STEPS * len(clauses)
            return any(all(model[abs(x) - 1] != x for x in c if x != head) for c in clauses)

        if self.spent > self._until:
            return False
        known = [self._refuting.get(head), *self._models] if not most else []
        for model in filter(None, known):
            if model[abs(head) - 1] == head and not needs(own, model) and needs(later, model):
                self._refuting[head] = model
                return False
        sat, switch, learned = self._sat, next(self._fresh), list[Clause]()
        sat.add([-switch if x == head else x for x in clause] for clause in own)
        while answer := self._ask([switch, head]):
            self._models.append(model := sat.model())
            self._refuting[head] = model
            self.spent += 10 * len(model)
            if not needs(later, model):  # only now is it worth saying that one of them does
                helpers = [_needing(sat, next(self._fresh), clause, head) for clause in later]
                sat.add([[-switch, *helpers]])
                self.spent += _LITERAL_STEPS * sum(map(len, later))
            elif len(learned) < most and (rest := self._force(head, model)):
                learned.append([head, *rest])
                sat.add([[-switch, *rest]])
            else:
                break
        sat.add([[-switch]])
        if answer is False:
            self._learned[head] = learned
            self._renew()
        return answer is False

    def _force(self, head: int, model: list[int]) -> Clause | None:
        """The rest of an implied clause, if the settled variables' values force the literal."""
        if self._ask([-head, *(model[v - 1] for v in reversed(self._settled))]) is not False:
            return None
        return [-x for x in self._sat.core() if x != -head]

    def _ask(self, assumptions: list[int]) -> bool | None:
        answer = self._sat.solve(_CONFLICTS, assumptions)
        self.spent += self._sat.take_steps()
        return answer
