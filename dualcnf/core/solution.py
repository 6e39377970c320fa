"""What a solver says."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from dualcnf.core.circuit import spell
from dualcnf.core.drawn import Drawn
from dualcnf.core.names import Moves, abridge, by_name
from dualcnf.core.proof import Proof
from dualcnf.core.strategy import Strategy


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Drawn):
    """The answer to a formula. `str` gives it as QDIMACS output.

    `value` is True, False, or None for unknown, when `reason` says why. `engine` is the one that
    decided it. If the player of the outermost block wins, `assignment` has a literal for each
    variable of that block, and `names` their names in a circuit that has any. `proof` and
    `strategy` are there if they were asked for and fitted the limits. `warnings` has a line for
    each that did not, and for each engine that failed. `passes` and `engines` have the figures
    of each, as `docs/solve.md` describes them. Where a `Solver`'s assumptions make their player
    lose, `core` has some of them that are enough for that: a mapping, if they were given as one.
    """

    value: bool | None
    assignment: list[int]
    reason: str | None
    engine: str
    variables: int
    clauses: int
    statistics: dict[str, int]
    seconds: dict[str, float]
    warnings: list[str] = field(default_factory=list)
    passes: list[dict[str, Any]] = field(default_factory=list)
    engines: list[dict[str, Any]] = field(default_factory=list)
    names: dict[int, str] = field(default_factory=dict)
    proof: Proof | None = None
    strategy: Strategy | None = None
    core: list[int] | Moves | None = None

    @classmethod
    def _unknown(cls, engine: str) -> "Solution":
        counts: dict[str, Any] = {"variables": 0, "clauses": 0, "statistics": {}, "seconds": {}}
        return cls(value=None, assignment=[], reason=None, engine=engine, **counts)

    def __bool__(self) -> bool:
        raise TypeError("a solution may be unknown; look at its value")

    @property
    def answer(self) -> str:
        return {True: "true", False: "false", None: "unknown"}[self.value]

    @property
    def moves(self) -> Moves:
        """`assignment` as a mapping: by name where there is one, with a number for a bit vector."""
        return by_name(self.assignment, self.names)

    def to_json(self) -> str:
        stamp = {"format": "dualcnf-solution", "version": 1, "answer": self.answer}
        hidden = ("value", "proof", "strategy", "core")
        fields = {name: value for name, value in vars(self).items() if name not in hidden}
        return json.dumps(stamp | fields, indent=2) + "\n"

    def _qdimacs_lines(self) -> list[str]:
        code = {True: 1, False: 0, None: -1}[self.value]
        moves = (f"V {spell(literal, self.names)} 0" for literal in self.assignment)
        return [f"s cnf {code} {self.variables} {self.clauses}", *moves]

    def __repr__(self) -> str:
        details = self.reason or abridge(f"{name}={value}" for name, value in self.moves.items())
        return f"<Solution: {self.answer}{', ' * bool(details)}{details}>"

    def __str__(self) -> str:
        comment = f"c {self.reason}" if self.reason else f"c decided by {self.engine}"
        return "\n".join([comment, *self._qdimacs_lines()])


Solve = Callable[..., Solution]  # `dualcnf.solve`, for the layers below it that need a solver
