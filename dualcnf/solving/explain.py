"""Why a specification is false: which of its named requirements conflict."""

from __future__ import annotations

from dataclasses import dataclass
from time import monotonic
from typing import Any

from dualcnf.core.circuit import GATE_KINDS, Circuit
from dualcnf.core.errors import InputError
from dualcnf.core.limits import check_limits, error_for
from dualcnf.core.names import Moves
from dualcnf.core.rows import Rows
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.solving.cores import shrink
from dualcnf.solving.solve import solve


@dataclass(frozen=True)
class Explanation:
    """The requirements of `conflict` cannot all be met. `str` says it in words.

    It is `minimal` if they can once any one is dropped; a limit may leave that open. `strategy` is
    the opponent's against them, if it was found in time. `moves` are its moves where all of ours
    are false, and `fixed` says that it makes those against any others too.
    """

    conflict: list[str]
    minimal: bool
    strategy: Strategy | None
    moves: Moves
    fixed: bool

    def __str__(self) -> str:
        lines = [f"these cannot be met together: {', '.join(self.conflict)}"]
        if len(self.conflict) == 1:
            lines = [f"this cannot be met: {self.conflict[0]}"]
        lines += ["the time ran out, so fewer may conflict"] * (not self.minimal)
        if self.moves:
            moves = ", ".join(f"{name}={value}" for name, value in self.moves.items())
            when = "" if self.fixed else " if all our moves are 0; its strategy answers the others"
            lines.append(f"the opponent wins with {moves}{when}")
        return "\n".join(lines)


def explain(
    formula: Circuit, *, timeout: float | None = None, **options: Any
) -> Explanation | None:
    """For a formula built from named requirements; None if it is true.

    `options` are those of `solve`. If the limits leave the value open, it raises `TimeoutError` or
    `MemoryError`.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> load, spare = f.forall("load", width=3), f.exists("spare", width=3)
    >>> rules = {"cheap": spare < 7, "odd": spare[0], "enough": spare >= load}
    >>> print(explain(f.build(rules)))
    these cannot be met together: cheap, enough
    the opponent wins with load=7
    """
    check_limits(timeout, None)
    if not isinstance(formula, Circuit) or not (parts := dict(formula._labels.requirements)):
        raise InputError("expected a formula that was built from a mapping of named requirements")
    if "assumptions" in options:
        raise InputError("explain takes no assumptions; make them requirements")
    start = monotonic()

    def solve_only(names: list[str], **more: Any) -> Solution:
        left = None if timeout is None else max(0.0, start + timeout - monotonic())
        return solve(_only(formula, [parts[n] for n in names]), timeout=left, **options | more)

    def loses(names: list[str]) -> bool | None:
        return None if (value := solve_only(names).value) is None else not value

    if (first := solve_only(list(parts))).value is None:
        raise error_for(first.reason)
    if first.value:
        return None
    conflict, minimal = shrink(list(parts), loses)
    if not (strategy := solve_only(conflict, strategy=True).strategy):
        return Explanation(conflict, minimal, None, {}, False)
    moves = strategy([-variable for variable in strategy.inputs])
    fixed = all(edge < 2 for edge in strategy._outputs.values())
    return Explanation(conflict, minimal, strategy, moves, fixed)


def _only(formula: Circuit, parts: list[int]) -> Circuit:
    top = len(formula.prefix.flat) + 1  # a builder leaves no gaps
    gates = formula._gates.extended(Rows.pack([[GATE_KINDS["and"], top, *parts]]))
    return Circuit(formula.inputs, gates, top, formula._labels, formula._origin)
