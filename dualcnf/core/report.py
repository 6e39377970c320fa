"""The figures of one recovery. `docs/reconstruct.md` describes each field."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Any

from dualcnf.core.causes import CAUSES
from dualcnf.core.errors import InputError
from dualcnf.core.figures import percent

_STAMP = {"format": "dualcnf-report", "version": 1}
_DERIVED = (
    *("recovered_fraction", "gate_fraction", "implication_fraction", "constraint_fraction"),
    *("explained_fraction", "chance_fraction", "defined_fraction", "residual_clauses"),
)

# In the order of `native/recovery/constraints/constraints.hpp`.
ENCODINGS = (
    *("pairwise", "sequential", "ladder", "commander", "binary"),
    *("counter", "totalizer", "network"),
)
# The four ways in which clauses are split, and how each is written for people.
PARTS = {
    "gate": "gates",
    "implication": "I-definitions",
    "constraint": "constraints",
    "unexplained": "unexplained",
}

_SCANT = 0.05  # of the clauses
_SHOWN = 5  # kinds of word

Counts = dict[str, dict[str, int]]


def count_parts(clauses: int, kinds: Counts, encodings: Counts) -> dict[str, int]:
    one_sided = kinds.get("implication", {}).get("clauses", 0)
    gates = sum(found["clauses"] for found in kinds.values()) - one_sided
    constraints = sum(found["clauses"] for found in encodings.values())
    counts = gates, one_sided, constraints, clauses - gates - one_sided - constraints
    return dict(zip(PARTS, counts, strict=True))


def split(clauses: int, kinds: Counts, encodings: Counts) -> dict[str, float]:
    """The fraction of the clauses in each part. With no clauses, nothing is left to recover."""
    if not clauses:
        return {part: float(part == "gate") for part in PARTS}
    return {part: count / clauses for part, count in count_parts(clauses, kinds, encodings).items()}


@dataclass(frozen=True, kw_only=True)
class Report:
    """How much structure was recovered, and at what cost. Clauses are counted once normalised."""

    source: str | None
    recover: list[str]
    complete: bool
    simplify: bool = False
    input_clauses: int
    clauses: int
    recovered_clauses: int
    variables: int
    defined_variables: int
    kinds: dict[str, dict[str, int]]
    guarded: dict[str, int] = field(default_factory=lambda: {"variables": 0, "clauses": 0})
    full_adders: int = 0
    encodings: Counts = field(default_factory=dict)
    chance: dict[str, float] | None = None
    depth: int
    seed_cubes: int
    helpers: int
    given_up: dict[str, int]
    causes: dict[str, int] = field(default_factory=dict)
    seconds: dict[str, float]
    passes: list[dict[str, Any]] = field(default_factory=list)
    constraints: list[dict[str, Any]] = field(default_factory=list, repr=False)
    words: list[dict[str, Any]] = field(default_factory=list, repr=False)
    steps: dict[str, Any] | None = field(default=None, repr=False)
    advice: list[dict[str, Any]] = field(default_factory=list, repr=False)
    names: dict[int, str] = field(default_factory=dict, repr=False)

    @property
    def residual_clauses(self) -> int:
        return self.clauses - self.recovered_clauses

    @property
    def recovered_fraction(self) -> float:
        """Definition clauses over all clauses; 1 if there are none, since none is residual."""
        return self.recovered_clauses / self.clauses if self.clauses else 1.0

    @property
    def gate_fraction(self) -> float:
        """Clauses of two-sided definitions, guarded or not."""
        return self._split["gate"]

    @property
    def implication_fraction(self) -> float:
        """Clauses of I-definitions. Chance earns much of this."""
        return self._split["implication"]

    @property
    def constraint_fraction(self) -> float:
        """Clauses of no definition, but of a cardinality constraint."""
        return self._split["constraint"]

    @property
    def explained_fraction(self) -> float:
        """The sum of those three."""
        return 1 - self._split["unexplained"]

    @property
    def chance_fraction(self) -> float | None:
        """The recovered fraction of a scramble of the formula, if that was asked for."""
        return self.chance["gate"] + self.chance["implication"] if self.chance else None

    @property
    def _split(self) -> dict[str, float]:
        return split(self.clauses, self.kinds, self.encodings)

    @property
    def _parts(self) -> dict[str, int]:
        return count_parts(self.clauses, self.kinds, self.encodings)

    @property
    def defined_fraction(self) -> float:
        return self.defined_variables / self.variables if self.variables else 0.0

    def to_json(self) -> str:
        names = [*_DERIVED, *(f.name for f in fields(self))]
        return json.dumps(_STAMP | {name: getattr(self, name) for name in names}, indent=2) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes) -> Report:
        """Reads what `to_json` wrote, in this release or an earlier one."""
        try:
            stored = json.loads(text)
            if any(stored[key] != value for key, value in _STAMP.items()):
                raise ValueError(f"it is {stored['format']} version {stored['version']}")
            stored["names"] = {int(v): name for v, name in stored.get("names", {}).items()}
            return cls(**{f.name: stored[f.name] for f in fields(cls) if f.name in stored})
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(f"not a report that this release can read: {error}") from None

    @property
    def _headline(self) -> str:
        gates, constraints = self.gate_fraction, self.constraint_fraction
        text = f"{percent(gates)} of the clauses in gates, {percent(constraints)} in constraints"
        if gates + constraints < _SCANT < self.implication_fraction:
            return f"{text}: I-definitions are all there is, and chance gives many"
        return text

    def _meaning(self) -> Iterator[str]:
        if kinds := Counter((word["kind"], word["width"]) for word in self.words).most_common():
            shown = [f"{count:,} × {width}-bit {kind}" for (kind, width), count in kinds[:_SHOWN]]
            yield "words       " + ", ".join(shown + ["…"] * (len(kinds) > _SHOWN))
        if steps := self.steps:
            state = len(steps["state"][steps["count"] // 2])
            yield f"steps       {steps['count']:,}, over {state:,} variables of state"

    def __str__(self) -> str:
        kinds = {kind: found for kind, found in self.kinds.items() if found["variables"]}
        kinds |= {"with a guard": self.guarded} if self.guarded["variables"] else {}
        causes = [each for each in self.causes.items() if each[0] != "cardinality"]
        causes = sorted(causes, key=lambda each: -each[1])[:3]
        lines = [
            f"structure   {self._headline}",
            f"clauses     {self.recovered_clauses:,} of {self.clauses:,} recovered "
            f"({percent(self.recovered_fraction)}), {self.residual_clauses:,} residual",
            *(
                f"  {PARTS[part]:<13} {count:>9,} clauses {percent(self._split[part]):>8}"
                + (f"   by chance {percent(self.chance[part]):>6}" if self.chance else "")
                for part, count in self._parts.items()
            ),
            f"variables   {self.defined_variables:,} of {self.variables:,} defined "
            f"({percent(self.defined_fraction)})",
            *(
                f"  {kind:<13} {found['variables']:>9,} variables {found['clauses']:>11,} clauses"
                for kind, found in kinds.items()
            ),
            *(
                f"{'' if rank else 'constraints':<12}{found['constraints']:,} {encoding}"
                for rank, (encoding, found) in enumerate(self.encodings.items())
            ),
            f"circuit     depth {self.depth:,}"
            + f", {self.full_adders:,} full adder{'s' * (self.full_adders > 1)}"
            * bool(self.full_adders),
            *self._meaning(),
            f"seed cubes  {self.seed_cubes:,}, with {self.helpers:,} helpers",
            *(
                f"{'' if rank else 'unexplained':<12}{count:,} clause{'s' * (count != 1)} "
                + CAUSES.get(cause, cause)
                for rank, (cause, count) in enumerate(causes)
            ),
            *(f"advice      {_advice(each)}" for each in self.advice),
            f"seconds     {', '.join(f'{phase} {t:.3f}' for phase, t in self.seconds.items())}",
        ]
        return "\n".join(lines)


def _advice(advice: dict[str, Any]) -> str:
    lines = advice["lines"]
    where = f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:_SHOWN]))}"
    return f"{where}{', …' * (len(lines) > _SHOWN)}: " * bool(lines) + str(advice["text"])
