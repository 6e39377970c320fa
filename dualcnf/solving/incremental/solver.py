"""The solver object."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from numbers import Integral
from time import monotonic

from dualcnf.core.arguments import MAX_VARIABLE, Literals, assignment, is_number, literals
from dualcnf.core.circuit import spell
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits, OutOfMemory, OutOfTime, reason_for
from dualcnf.core.names import by_name, check_name, names_for
from dualcnf.core.options import Settings
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job, Outcome
from dualcnf.formats.files import Formula, load
from dualcnf.modelling.expression import Expression, bit_of
from dualcnf.preprocessing.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.incremental.engine import Engine
from dualcnf.solving.incremental.splitting import enumerate_wins
from dualcnf.solving.incremental.store import Store
from dualcnf.solving.solve import choose_method, decide
from dualcnf.solving.status import Status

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
        engine: str = "auto",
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

    def add_clause(self, clause: Literals) -> None:
        """As in QDIMACS, a variable that no block has becomes an outermost existential."""
        self._store.add_clause(literals(clause, self._store.names))

    def add(self, condition: Expression) -> None:
        """Requires a builder's expression. The builder's new variables join the prefix too."""
        if not isinstance(condition, Expression):
            raise InputError(f"expected an expression, not {type(condition).__name__}")
        self._store.add_condition(condition._network, bit_of(condition._network, condition))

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
        solution = self._solve(self._read(assumptions), timeout, memory, progress)
        if isinstance(solution.core, list) and hasattr(assumptions, "keys"):
            return replace(solution, core=by_name(solution.core, self._store.names))
        return solution

    def solutions(
        self,
        assumptions: Literals = (),
        *,
        timeout: float | None = None,
        memory: float | None = None,
        progress: Progress | None = None,
    ) -> Iterator[Solution]:
        """One for each assignment to the outermost block with which its player wins.

        The limits hold for each call of `solve`. Past one the list would be incomplete, so it
        raises `TimeoutError` or `MemoryError`.
        """
        changes = self._store.changes

        def solve(assumed: list[int]) -> Solution:
            if self._store.changes != changes:
                raise InputError("the formula has changed while its solutions were listed")
            solution = self._solve(assumed, timeout, memory, progress)
            if solution.value is None:
                raise OutOfTime if solution.reason == str(OutOfTime()) else OutOfMemory
            return solution

        return enumerate_wins(solve, self._read(assumptions), self._store.unused)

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

    def _read(self, assumptions: Literals) -> list[int]:
        store = self._store
        if assumed := assignment(assumptions, store.names):
            allowed = set(store.first) - store.hidden
            for variable in sorted(set(map(abs, assumed)) - allowed):
                name = spell(variable, store.names)
                raise InputError(f"variable {name} is assumed, but is not in the outermost block")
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
        try:
            with Limits(timeout, memory, state.report) as limits, state.watch.phase("solve"):
                self._decide(assumed, Job(False, False, limits.mebibytes), state)
        except (OutOfTime, MemoryError) as error:
            state.give_up(reason_for(error), {})
            if isinstance(error, MemoryError):
                self._engine.forget()
        found, core = state.solution(), None
        moves = []
        if found.value == store.first_exists:
            true = set(found.assignment)
            moves = [v if v in true else -v for v in store.first if v not in store.hidden]
        elif found.value is not None:
            core = list(assumed) if self._engine.core is None else self._engine.core
        _, variables, clauses, *_ = store.origin
        names = names_for(moves, store.names)
        return replace(
            found, assignment=moves, names=names, core=core, variables=variables, clauses=clauses
        )

    def _decide(self, assumed: list[int], job: Job, state: Status) -> None:
        """Its own engine starts alone. If that takes long, the others of `auto` join in."""
        method, guest = self._method, None
        if method.engine in ("auto", "abstraction"):
            alone = method.options["incremental.head_start"] * self._leads
            if outcome := self._play_alone(assumed, job, alone):
                state.update(value=outcome.value, assignment=outcome.moves)
                return state.update(engine="abstraction", statistics=job.statistics)
            guest = partial(self._engine.play, assumed)
        decide(self._store.for_engines(), assumed, method, job, state, guest)
        self._leads = self._engine.core is not None
        return None

    def _play_alone(self, assumed: list[int], job: Job, seconds: float) -> Outcome | None:
        end = monotonic() + seconds
        with closing(self._engine.play(assumed, job)) as run:
            return advance(run, lambda: monotonic() < end)
