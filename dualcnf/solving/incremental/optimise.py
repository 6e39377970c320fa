"""The best winning first move, by bisection on a bound, with one incremental solver."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from numbers import Integral
from time import monotonic
from typing import Any

from dualcnf.core.arguments import Literals, is_number, literals
from dualcnf.core.circuit import negation
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import UNFINISHED, Limits, reason_for
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.formats.files import Formula, load
from dualcnf.modelling import sums, words
from dualcnf.modelling.evaluate import evaluate
from dualcnf.modelling.expression import Expression
from dualcnf.modelling.outermost import Outermost
from dualcnf.modelling.words import Word
from dualcnf.solving.assumptions import Assumptions
from dualcnf.solving.incremental.solver import Solver

Objective = Expression | Mapping[Any, int]
Improved = Callable[[Solution], object]


def minimize(
    formula: Formula,
    objective: Objective,
    *,
    assumptions: Literals = (),
    timeout: float | None = None,
    memory: float | None = None,
    improved: Improved | None = None,
    ignore_header: bool = False,
    **options: Any,
) -> Solution:
    """The winning move of the outermost block that makes a word over that block least.

    `objective` is a builder's word, or a mapping from literals or names to weights. The solution
    has its value as `objective`. `improved` is called with each better one as it is found. A limit
    or Ctrl-C leaves the best so far, with a `reason`. `options` are those of `Solver`.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> bid, offer = f.exists("bid", width=4), f.forall("offer", width=2)
    >>> best = minimize(f.build(bid > 2 * offer), bid)
    >>> best.objective, best.optimal
    (7, True)
    """
    return _Search(formula, objective, 1, ignore_header).run(
        assumptions, timeout, memory, improved, options
    )


def maximize(
    formula: Formula,
    objective: Objective,
    *,
    assumptions: Literals = (),
    timeout: float | None = None,
    memory: float | None = None,
    improved: Improved | None = None,
    ignore_header: bool = False,
    **options: Any,
) -> Solution:
    """As `minimize`, for the greatest."""
    return _Search(formula, objective, -1, ignore_header).run(
        assumptions, timeout, memory, improved, options
    )


class _Search:
    def __init__(self, formula: Formula, objective: Objective, sign: int, ignore: bool) -> None:
        self._start, self._sign = monotonic(), sign
        self._qbf = qbf = without_dual(load(formula, ignore))
        self._universal = qbf.inputs.outermost()[0] == "a"
        self._gates = gates = Outermost(qbf)
        if isinstance(objective, Expression):
            self._word = gates.copy(objective)
        else:
            self._word = gates.weighted(_weights(objective, qbf))
        self._best = Solution._unknown("auto")

    def run(
        self,
        given: Literals,
        timeout: float | None,
        memory: float | None,
        improved: Improved | None,
        options: dict[str, Any],
    ) -> Solution:
        if improved is not None and not callable(improved):
            raise InputError("improved is a function that takes a solution")
        assumed = Assumptions(given, self._qbf.names)
        qbf = assumed.restrict(self._qbf) if assumed.conditions else self._qbf
        limits = Limits(timeout, memory)
        try:
            # The universal player's best move is the existential's in the negation.
            with limits, Solver(negation(qbf) if self._universal else qbf, **options) as solver:
                self._bisect(solver, assumed.literals, improved or id)
        except (*UNFINISHED, KeyboardInterrupt) as error:
            if isinstance(error, KeyboardInterrupt) and self._best.objective is None:
                raise
            self._best = replace(self._best, reason=reason_for(error))
        return replace(self._best, seconds={"solve": monotonic() - self._start})

    def _bisect(self, solver: Solver, assumed: list[int], improved: Improved) -> None:
        """On the objective times the sign, which is to be least."""
        word, sign, gates = self._word, self._sign, self._gates
        low = min(sign * end for end in sums.bounds(word.form_within(None, most_terms=10**9)))
        bound: int | None = None
        while True:
            solver.push()
            if bound is not None:
                pair = Word.constant(gates.network, sign * bound), word
                beyond = words.less(*pair[::sign])
                solver._store.add_condition(gates.network, -beyond, variables=gates.variables)
            found = solver._solve_or_raise(assumed)
            if found.value:
                self._take(found)
                improved(self._best)
            elif bound is None:
                self._best = replace(found, value=self._universal, core=None)
                return
            else:
                low = bound + 1
                solver.pop()
            assert self._best.objective is not None
            if (high := sign * self._best.objective) <= low:
                self._best = replace(self._best, optimal=True)
                return
            bound = (low + high - 1) // 2

    def _take(self, found: Solution) -> None:
        values = {str(abs(literal)): literal > 0 for literal in found.assignment}
        origin = self._qbf._origin
        counts: dict[str, Any] = {"variables": origin.variables, "clauses": origin.clauses}
        objective = evaluate(self._word, values)
        self._best = replace(found, value=not self._universal, objective=objective, **counts)


def _weights(given: object, qbf: Qbf) -> list[tuple[int, int]]:
    if not isinstance(given, Mapping):
        kind = type(given).__name__
        raise InputError(
            f"an objective is a word, or a mapping from literals to weights, not {kind}"
        )
    pairs = []
    for key, weight in given.items():
        if not is_number(weight, Integral):
            raise InputError(f"the weight of {key!r} is {weight!r}, not a whole number")
        named = {key.removeprefix("-"): key[:1] != "-"} if isinstance(key, str) else None
        pairs.append((literals(named or [key], qbf.names)[0], int(weight)))
    return pairs
