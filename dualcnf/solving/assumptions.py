"""Assumptions that are expressions, and the core of assumptions that lose."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from math import inf
from time import monotonic
from typing import Any

from dualcnf.core.arguments import Literals, Named, assignment
from dualcnf.core.circuit import negation
from dualcnf.core.errors import InputError
from dualcnf.core.names import by_name, names_for
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.solving.cores import shrink

_LEAST_SECONDS = 2.0  # for shrinking a core


class Assumptions:
    def __init__(self, given: Literals, names: Mapping[int, str]) -> None:
        self._names, self._is_mapping = names, hasattr(given, "keys")
        self.conditions: list[Any] = []
        if isinstance(given, Iterable) and not (self._is_mapping or isinstance(given, str | bytes)):
            listed = list(given)
            # Two conditions may come down to a variable and its negation.
            plain = {x._name() for x in listed if isinstance(x, Named) and x._is_variable()}

            def is_condition(each: object) -> bool:
                if not isinstance(each, Named) or not each._is_variable():
                    return isinstance(each, Named)
                name, positive = each._name()
                return (name, not positive) in plain

            self.conditions = list(filter(is_condition, listed))
            given = [each for each in listed if not is_condition(each)]
        self.literals = assignment(given, names)

    def __bool__(self) -> bool:
        return bool(self.literals or self.conditions)

    def restrict(self, qbf: Qbf) -> Qbf:
        """The formula in which the outermost block's player must keep to the conditions."""
        from dualcnf.modelling.outermost import Outermost
        from dualcnf.modelling.store import Store

        universal = qbf.inputs.outermost()[0] == "a"
        gates, store = Outermost(qbf), Store(negation(qbf) if universal else qbf)
        for word in map(gates.copy, self.conditions):
            if word.width != 1:
                raise InputError(f"an assumption is one bit, not a vector of {word.width}")
            store.add_condition(gates.network, word.bits[0], variables=gates.variables)
        return negation(store.formula()) if universal else store.formula()

    def spoken(self, core: list[Any]) -> Any:
        return by_name(core, self._names) if self._is_mapping else core

    def with_core(
        self,
        solution: Solution,
        solve: Callable[..., Solution],
        effort: float,
        timeout: float | None,
    ) -> Solution:
        """It is shrunk when it is first read, since most callers never do."""
        seconds = max(_LEAST_SECONDS, effort * solution.seconds.get("solve", 0)) * bool(effort)
        seconds = min(seconds, inf if timeout is None else timeout)

        def find() -> Any:
            end = monotonic() + seconds

            def loses(some: list[Any]) -> bool | None:
                value = solve(assumptions=some, timeout=max(0.0, end - monotonic())).value
                return None if value is None else value == solution.value

            return self.spoken(shrink([*self.literals, *self.conditions], loses)[0])

        return replace(solution, core=find, names=names_for(self.literals, self._names))  # type: ignore[arg-type]
