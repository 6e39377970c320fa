"""What a solver says."""

import json
from dataclasses import dataclass, field
from typing import Any

from dualcnf.core.arguments import Literals, Named
from dualcnf.core.errors import InputError
from dualcnf.core.names import Moves, abridge, by_name, spell, spell_moves
from dualcnf.core.proof import Proof
from dualcnf.core.strategy import Strategy


class _OnDemand:
    """A field that may be given a function, which is called when the field is first read."""

    def __get__(self, solution: object, _: object) -> Any:
        fields = {} if solution is None else vars(solution)
        if callable(fields.get("core")):
            fields["core"] = fields["core"]()
        return fields.get("core")

    def __set__(self, solution: object, value: object) -> None:
        vars(solution)["core"] = value


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution:
    """The answer to a formula. `str` gives it as QDIMACS output.

    `value` is True, False, or None for unknown. `reason` names the limit that left the value, the
    moves or an optimum open. `engine` is the one that decided it. If the player of the outermost
    block wins, `assignment` has a literal for each variable of that block, and `names` their names
    in a circuit that has any. `proof` and `strategy` are there if they were asked for and fitted
    the limits. `warnings` has a line for each that did not, and for each engine that failed.
    `passes` and `engines` have the figures of each, as `docs/solve.md` describes them. Where
    assumptions make their player lose, `core` has some of them that are enough for that: a mapping,
    if they were given as one. Reading it may take some more solving. After `minimize` or
    `maximize`, `objective` is that of the assignment, and `optimal` says that none is better.
    `verified` says that `check` has accepted the strategy.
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
    core: list[Any] | Moves | None = _OnDemand()  # type: ignore[assignment]
    objective: int | None = None
    optimal: bool = False
    verified: bool = False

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

    @property
    def conflict(self) -> list[str]:
        """The core in words, such as `["strict", "-fast", "size=3"]`."""
        core: Any = self.core or []
        if isinstance(core, list):
            return [spell(x, self.names) if isinstance(x, int) else repr(x) for x in core]
        return spell_moves(core)

    def evaluate(self, expression: Named, opponent: Literals = ()) -> Any:
        """A builder's expression under the moves: a truth value, a number or a choice's text.

        With a `strategy`, it may read all the winner's variables, and those of the `opponent`'s
        moves that are given.
        """
        if not isinstance(expression, Named):
            raise InputError(f"expected an expression, not {type(expression).__name__}")
        names, played = self.names, self.assignment
        if strategy := self.strategy:
            names, theirs = strategy._names, strategy._read(opponent)
            played = [*theirs, *strategy._replies(theirs)]
        elif opponent:
            raise InputError("only a solution with a strategy can answer the opponent's moves")
        return expression._evaluate({names[abs(x)]: x > 0 for x in played if abs(x) in names})

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"core": self.core}

    def _without_core(self) -> "Solution":
        fields: dict[str, Any] = vars(self) | {"core": None}
        return Solution(**fields)

    def to_json(self) -> str:
        return json.dumps(self._fields(), indent=2) + "\n"

    def _fields(self) -> dict[str, Any]:
        stamp = {"format": "dualcnf-solution", "version": 1, "answer": self.answer}
        hidden: tuple[str, ...] = ("value", "proof", "strategy", "core")
        hidden += ("objective", "optimal") * (self.objective is None)
        return stamp | {name: value for name, value in vars(self).items() if name not in hidden}

    def _qdimacs_lines(self) -> list[str]:
        code = {True: 1, False: 0, None: -1}[self.value]
        moves = (f"V {spell(literal, self.names)} 0" for literal in self.assignment)
        return [f"s cnf {code} {self.variables} {self.clauses}", *moves]

    def __repr__(self) -> str:
        details = self.reason or abridge(f"{name}={value}" for name, value in self.moves.items())
        return f"<Solution: {self.answer}{', ' * bool(details)}{details}>"

    def _repr_html_(self) -> str:
        from html import escape

        from dualcnf.core.sketch import MOST_NODES, Sketch

        moves = list(self.moves.items())[:MOST_NODES]
        rows = "".join(
            f"<tr><th>{escape(str(n))}</th><td>{escape(str(v))}</td></tr>" for n, v in moves
        )
        strategy = self.strategy._repr_html_() if self.strategy else ""
        return Sketch().to_html(self) + f"<table>{rows}</table>" * bool(rows) + strategy

    def __str__(self) -> str:
        comment = f"c {self.reason}" if self.reason else f"c decided by {self.engine}"
        comment += "\nc verified by its certificate" * self.verified
        if self.objective is not None:
            comment += (
                f"\nc objective {self.objective}, {'not proved ' * (not self.optimal)}optimal"
            )
        return "\n".join([comment, *self._qdimacs_lines()])
