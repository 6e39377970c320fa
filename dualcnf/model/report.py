"""The figures of one recovery. `docs/reconstruct.md` describes each field."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from dualcnf.model.causes import CAUSES
from dualcnf.model.errors import InputError
from dualcnf.model.figures import percent

_STAMP = {"format": "dualcnf-report", "version": 1}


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
    depth: int
    seed_cubes: int
    helpers: int
    given_up: dict[str, int]
    causes: dict[str, int] = field(default_factory=dict)
    seconds: dict[str, float]
    passes: list[dict[str, Any]] = field(default_factory=list)

    @property
    def residual_clauses(self) -> int:
        return self.clauses - self.recovered_clauses

    @property
    def recovered_fraction(self) -> float:
        """Definition clauses over all clauses; 1 if there are none, since none is residual."""
        return self.recovered_clauses / self.clauses if self.clauses else 1.0

    @property
    def defined_fraction(self) -> float:
        return self.defined_variables / self.variables if self.variables else 0.0

    def to_json(self) -> str:
        derived = ("recovered_fraction", "defined_fraction", "residual_clauses")
        figures = _STAMP | {name: getattr(self, name) for name in derived} | asdict(self)
        return json.dumps(figures, indent=2) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes) -> Report:
        """Reads what `to_json` wrote, in this release or an earlier one."""
        try:
            stored = json.loads(text)
            if any(stored[key] != value for key, value in _STAMP.items()):
                raise ValueError(f"it is {stored['format']} version {stored['version']}")
            return cls(**{f.name: stored[f.name] for f in fields(cls) if f.name in stored})
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"not a report that this release can read: {error}") from None

    def __str__(self) -> str:
        kinds = {kind: found for kind, found in self.kinds.items() if found["variables"]}
        causes = sorted(self.causes.items(), key=lambda each: -each[1])[:3]
        lines = [
            f"clauses     {self.recovered_clauses:,} of {self.clauses:,} recovered "
            f"({percent(self.recovered_fraction)}), {self.residual_clauses:,} residual",
            f"variables   {self.defined_variables:,} of {self.variables:,} defined "
            f"({percent(self.defined_fraction)})",
            *(
                f"  {kind:<13} {found['variables']:>9,} variables {found['clauses']:>11,} clauses"
                for kind, found in kinds.items()
            ),
            f"circuit     depth {self.depth:,}",
            f"seed cubes  {self.seed_cubes:,}, with {self.helpers:,} helpers",
            *(
                f"{'' if rank else 'residual':<12}{count:,} clause{'s' * (count != 1)} "
                + CAUSES.get(cause, cause)
                for rank, (cause, count) in enumerate(causes)
            ),
            f"seconds     {', '.join(f'{phase} {t:.3f}' for phase, t in self.seconds.items())}",
        ]
        return "\n".join(lines)
