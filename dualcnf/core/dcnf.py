"""Dual CNFs. `docs/dcnf.md` gives their meaning."""

from __future__ import annotations

from dataclasses import dataclass, field

from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Buffered, Rows, buffer

# Such a DCNF says so in a comment, since a checker cannot hold it against one input.
SIMPLIFIED, MERGED = "simplified", "merged"


@dataclass(frozen=True)
class Definition:
    """An existential variable, its universal twin, and the clauses that define it."""

    variable: int
    twin: int
    clauses: list[list[int]]

    @property
    def inputs(self) -> list[int]:
        """The other variables of the clauses, in increasing order."""
        return sorted({abs(lit) for clause in self.clauses for lit in clause} - {self.variable})


@dataclass(frozen=True)
class Dcnf(Buffered):
    """Clauses and seed cubes under one prefix. `read` and `reconstruct` make one."""

    prefix: Prefix
    clauses: Rows
    cubes: Rows
    _twins: Rows = field(repr=False)  # a defined variable and its twin, in the reference ordering
    _owners: memoryview = field(repr=False, compare=False)  # per clause, or 0
    _origin: Origin = field(repr=False, compare=False)
    _made: str | None = field(default=None, repr=False)  # SIMPLIFIED or MERGED
    # Where merged: a real input may be in cubes alone, so only its number tells it from a helper.
    _first_fresh: int | None = field(default=None, repr=False)
    # Clauses of the input, as they were before universal reduction.
    _unreduced: Rows = field(default_factory=lambda: Rows(buffer()), repr=False)
    _from_file: bool = field(default=False, repr=False, compare=False)

    @property
    def names(self) -> dict[int, str]:
        """It has none."""
        return {}

    @property
    def _buffers(self) -> tuple[memoryview, ...]:
        return self.prefix.flat, self.clauses.flat, self._owners, self._twins.flat, self.cubes.flat

    def definitions(self) -> list[Definition]:
        """The definitions in the reference ordering: inputs come before their users."""
        found = {variable: Definition(variable, twin, []) for variable, twin in self._twins}
        for owner, clause in zip(self._owners, self.clauses, strict=True):
            if owner:
                found[owner].clauses.append(clause)
        return list(found.values())

    def residual(self) -> list[list[int]]:
        """The clauses that belong to no definition."""
        pairs = zip(self._owners, self.clauses, strict=True)
        return [clause for owner, clause in pairs if not owner]


def without_dual(formula: Qbf | Dcnf) -> Qbf:
    """The prefix and clauses alone, with no twins or helpers. Unreduced clauses come last."""
    if isinstance(formula, Qbf):
        return formula
    fresh = {twin for _, twin in formula._twins}.union(map(abs, formula.cubes.flat))
    more = formula._unreduced
    clauses = formula.clauses.extended(more) if more else formula.clauses
    fresh.difference_update(map(abs, clauses.flat))
    if formula._first_fresh:
        fresh = {-v for v in formula.prefix.flat if -v >= formula._first_fresh}
    prefix = buffer(v for v in formula.prefix.flat if v > 0 or -v not in fresh)
    return Qbf._wrap(prefix, clauses.flat, formula._origin)
