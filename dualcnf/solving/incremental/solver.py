"""The solver object."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from numbers import Integral
from time import monotonic
from typing import Any

from dualcnf.core.arguments import (
    MAX_VARIABLE,
    Literals,
    Variables,
    assignment,
    is_number,
    literals,
    variables_named,
)
from dualcnf.core.counted import count_unused, factor_of
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import UNFINISHED, Limits, error_for
from dualcnf.core.names import check_name, names_for, spell
from dualcnf.core.options import Settings
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job, Outcome
from dualcnf.formats.files import Formula, load
from dualcnf.modelling.expression import Expression, bit_of
from dualcnf.modelling.store import Store
from dualcnf.preprocessing.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.assumptions import Assumptions
from dualcnf.solving.contender import Contender
from dualcnf.solving.cores import shrink
from dualcnf.solving.decide import decide, line_up
from dualcnf.solving.incremental.engine import Engine
from dualcnf.solving.incremental.splitting import enumerate_wins
from dualcnf.solving.incremental.tally import Tally
from dualcnf.solving.method import EngineName, choose_method
from dualcnf.solving.solve import solve
from dualcnf.solving.status import Status

HEAD_START = 0.3  # seconds in which its own engine runs alone

Progress = Callable[[Solution], object]


class Solver:
    """Decides a formula again and again as it changes, and keeps what it has learned.

    The arguments are those of `solve`. With more `jobs`, a call that takes long goes on in other
    processes, and what they learn is lost.

    >>> with Solver(Qbf([("e", [1, 2]), ("a", [3]), ("e", [4])], [[1, 3, 4]])) as solver:
    ...     solver.push()
    ...     solver.add_clause([-4])
    ...     print(solver.solve([-1, 2]).core)
    ...     solver.pop()
    ...     print(solver.solve([-1, 2]).value)
    [-1]
    True
    """

    def __init__(
        self,
        formula: Formula | None = None,
        *,
        engine: EngineName = "auto",
        recover: str | Iterable[str] = DEFAULT_GROUPS,
        simplify: bool = True,
        jobs: int | None = 1,
        options: Settings | None = None,
        ignore_header: bool = False,
    ) -> None:
        self._method = method = choose_method(engine, recover, simplify, jobs, options)
        qbf = Qbf([], []) if formula is None else without_dual(load(formula, ignore_header))
        self._store = Store(qbf)
        context = Context(method.groups, method.options, Stopwatch(), qbf._origin)
        self._engine = Engine(self._store, context)
        self._leads = True  # whether its own engine won the last call

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees what was learned."""
        self._engine.forget()

    @property
    def formula(self) -> Qbf:
        """As it now stands, for `write`, or for `solve` with a strategy."""
        return self._store.formula()

    def exists(self, *variables: int | str, block: int | None = None) -> list[int]:
        """Adds fresh variables, by number or by name, and returns their numbers.

        They come innermost, or else join the `block` of that index. They outlast a `pop`.
        """
        return self._bind("e", variables, block)

    def forall(self, *variables: int | str, block: int | None = None) -> list[int]:
        """The same for universal ones."""
        return self._bind("a", variables, block)

    def add_clause(self, clause: Literals, *, group: str | None = None) -> None:
        """As in QDIMACS, a variable that no block has becomes an outermost existential."""
        self._store.add_clause(literals(clause, self._store.names), _checked(group))

    def add(self, condition: Expression, *, group: str | None = None) -> None:
        """Requires a builder's expression. The builder's new variables join the prefix too."""
        if not isinstance(condition, Expression):
            raise InputError(f"expected an expression, not {type(condition).__name__}")
        network = condition._network
        self._store.add_condition(network, bit_of(network, condition), _checked(group))

    @property
    def groups(self) -> dict[str, bool]:
        """Each `group` that something was added to, and whether it is on."""
        return {name: group.on for name, group in self._store.groups.items()}

    def activate(self, group: str) -> None:
        self._store.switch(group, True)

    def deactivate(self, group: str) -> None:
        """Its clauses and conditions do not count until it is activated."""
        self._store.switch(group, False)

    def delete(self, group: str) -> None:
        self.deactivate(group)
        del self._store.groups[group]

    def conflict(
        self, assumptions: Literals = (), *, timeout: float | None = None
    ) -> list[str] | None:
        """A minimal list of the active groups under which the formula is false; None if it is true.

        Past the limit it raises `TimeoutError`.
        """
        active = [name for name, on in self.groups.items() if on]
        assumed = Assumptions(assumptions, self._store.names)

        def switch(some: list[str]) -> None:
            for name in active:
                self._store.switch(name, name in some)

        def loses(some: list[str]) -> bool:
            switch(some)
            solver, fixed = self._under(assumed)
            return not solver._solve_or_raise(fixed).value

        try:
            with Limits(timeout):
                return shrink(active, loses)[0] if loses(active) else None
        finally:
            switch(active)

    def push(self) -> None:
        self._store.push()

    def pop(self) -> None:
        """Takes back the clauses and conditions since the last `push`."""
        self._store.pop()

    def solve(
        self,
        assumptions: Literals = (),
        *,
        timeout: float | None = None,
        memory: float | None = None,
        progress: Progress | None = None,
    ) -> Solution:
        """As the function `solve`. If the assumptions' player loses, the solution has a `core`."""
        assumed, method = Assumptions(assumptions, self._store.names), self._method
        if assumed.conditions:
            limits: dict[str, Any] = {"timeout": timeout, "memory": memory, "progress": progress}
            items = [*assumed.literals, *assumed.conditions]
            return solve(self.formula, assumptions=items, **limits, **method.arguments)
        solution = self._solve(self._read(assumed.literals), timeout, memory, progress)
        if not isinstance(solution.core, list):
            return solution
        if self._engine.core is None and assumed:  # another engine won, and gave none
            again = partial(solve, self._store.for_engines(), memory=memory, **method.arguments)
            return assumed.with_core(solution, again, method.options["core.effort"], timeout)
        names = names_for(solution.core, self._store.names)
        return replace(solution, core=assumed.spoken(solution.core), names=names)

    def solutions(
        self,
        assumptions: Literals = (),
        *,
        project: Variables | None = None,
        timeout: float | None = None,
        memory: float | None = None,
        progress: Progress | None = None,
    ) -> Iterator[Solution]:
        """One for each assignment to the outermost block with which its player wins.

        With `project`, or else a file's `c p show` lines, one for each assignment to those
        variables that is part of one. The limits hold for each call of `solve`. Past one the list
        would be incomplete, so it raises `TimeoutError` or `MemoryError`.
        """
        solver, assumed = self._under(Assumptions(assumptions, self._store.names))
        shown, changes = set(self._counted(project)), self._store.changes
        if unlisted := self._unlisted(project):
            cause = f"the header declares {unlisted:,} unused variables; project onto some others"
            raise InputError(cause, self._store.origin.name)

        def solve(assumed: list[int]) -> Solution:
            if self._store.changes != changes:
                raise InputError("the formula has changed while its solutions were listed")
            return solver._solve_or_raise(assumed, timeout, memory, progress)

        def projected(solution: Solution) -> Solution:
            moves = [literal for literal in solution.assignment if abs(literal) in shown]
            return replace(solution, assignment=moves, names=names_for(moves, solution.names))

        return map(projected, enumerate_wins(solve, assumed, shown.__contains__))

    def count(
        self,
        assumptions: Literals = (),
        *,
        project: Variables | None = None,
        timeout: float | None = None,
        memory: float | None = None,
        progress: Progress | None = None,
    ) -> int:
        """How many `solutions` there are, times any factor that the formula's file gives.

        The limits hold for the whole count. Past one it raises, as `solutions` does. That error, or
        a `KeyboardInterrupt`, has the formula's `value` if it is known, and the count `at_least`.
        """
        bound: Callable[[], int] = int
        value, factor = None, 0
        try:
            with Limits(timeout, memory):
                solver, assumed = self._under(Assumptions(assumptions, self._store.names))
                counted = self._counted(project)
                factor = factor_of(self._store.given, project is not None) << self._unlisted(
                    project
                )
                qbf = solver._store.for_engines()
                if (first := solver._solve(assumed, None, memory, progress)).value is None:
                    raise error_for(first.reason)
                value = first.value
                bound = partial(int, wins := value == solver._store.first_exists)
                if progress:
                    progress(first)
                if wins:
                    tally = Tally(qbf, assumed, counted)
                    bound = tally.at_least
                    tally.complete(self._ask)
        except (*UNFINISHED, KeyboardInterrupt) as error:
            vars(error).update(value=value, at_least=factor * bound())
            raise
        return factor * bound()

    def __repr__(self) -> str:
        return f"<Solver of {self.formula!r}>"

    def _bind(self, kind: str, given: tuple[int | str, ...], block: int | None) -> list[int]:
        for each in given:
            if not is_number(each, Integral):
                check_name(each)
            elif not 0 < int(each) <= MAX_VARIABLE:
                raise InputError(f"a variable is a number from 1 to {MAX_VARIABLE}, not {each}")
        if block is not None and not is_number(block, Integral):
            raise InputError(f"a block is given by its index, not by {type(block).__name__}")
        return self._store.bind(kind, [x if isinstance(x, str) else int(x) for x in given], block)

    def _under(self, assumed: Assumptions) -> tuple[Solver, list[int]]:
        """A solver that keeps to those that are expressions, and the others."""
        if not assumed.conditions:
            return self, self._read(assumed.literals)
        solver = Solver(assumed.restrict(self.formula), **self._method.arguments)
        return solver, self._read(assumed.literals)

    def _ask(self, qbf: Qbf) -> Callable[[list[int]], Solution]:
        return Solver(qbf, **self._method.arguments)._solve_or_raise

    def _counted(self, project: Variables | None) -> list[int]:
        """These; or else those that the file shows; or else the first block."""
        store = self._store
        chosen = store.shown() if project is None else variables_named(project, store.names)
        if chosen is None:
            return [v for v in store.first if v not in store.hidden]
        self._refuse_inner(chosen, "counted")
        return chosen

    def _unlisted(self, project: Variables | None) -> int:
        """Variables that count, of a header that has too many to list."""
        store = self._store
        return count_unused(store.for_engines()) if project is None and store.shown() is None else 0

    def _refuse_inner(self, variables: list[int], use: str) -> None:
        store = self._store
        store.list_unused(variables)
        for variable in sorted(set(variables).difference(set(store.first) - store.hidden)):
            name = spell(variable, store.names)
            raise InputError(f"variable {name} is {use}, but is not in the outermost block")

    def _solve_or_raise(
        self,
        assumed: list[int],
        timeout: float | None = None,
        memory: float | None = None,
        progress: Progress | None = None,
    ) -> Solution:
        if (solution := self._solve(assumed, timeout, memory, progress)).reason:
            raise error_for(solution.reason)
        return solution

    def _read(self, assumptions: Literals) -> list[int]:
        if assumed := assignment(assumptions, self._store.names):
            self._refuse_inner(list(map(abs, assumed)), "assumed")
        return assumed

    def _solve(
        self,
        assumed: list[int],
        timeout: float | None,
        memory: float | None,
        progress: Progress | None,
    ) -> Solution:
        store, state = self._store, Status(self._method.engine, progress)
        self._engine.core = None
        with state.running(timeout, memory, False, False) as job:
            try:
                self._decide(assumed, job, state)
            except MemoryError:
                self._engine.forget()
                raise
        found, core = state.solution(), None
        moves = []
        if found.value == store.first_exists and not found.reason:
            true = set(found.assignment)
            moves = [v if v in true else -v for v in store.first if v not in store.hidden]
        elif found.value == (not store.first_exists):
            core = list(assumed) if self._engine.core is None else self._engine.core
        _, variables, clauses, *_ = store.origin
        names = names_for(moves, store.names)
        return replace(
            found, assignment=moves, names=names, core=core, variables=variables, clauses=clauses
        )

    def _decide(self, assumed: list[int], job: Job, state: Status) -> None:
        """Its own engine starts alone. If that takes long, the others of `auto` join in."""
        method, engine = self._method, self._engine
        has_own = method.engine in ("auto", "abstraction")
        if has_own and (outcome := self._play_alone(assumed, job, HEAD_START * self._leads)):
            state.update(value=outcome.value, assignment=outcome.moves)
            return state.update(engine="abstraction", statistics=job.statistics)
        pipeline = line_up(self._store.for_engines(), assumed, method, job, state)
        if has_own:  # with half of the time
            state.contenders.append(
                Contender("abstraction", (), 1, job, pipeline, lambda _, j: engine.play(assumed, j))
            )
        decide(state, method)
        self._leads = self._engine.core is not None
        return None

    def _play_alone(self, assumed: list[int], job: Job, seconds: float) -> Outcome | None:
        end = monotonic() + seconds
        with closing(self._engine.play(assumed, job)) as run:
            return advance(run, lambda: monotonic() < end)


def _checked(group: str | None) -> str | None:
    if group is not None:
        check_name(group)
    return group
