"""The checkers' own view of prefixes and clauses, as plain sets and dictionaries."""

from collections.abc import Iterable

from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf

Clause = frozenset[int]


class Blocks:
    """Where each variable stands in a prefix."""

    def __init__(self, prefix: Prefix) -> None:
        self.index = {v: i for i, (_, variables) in enumerate(prefix) for v in variables}
        self.universals = {v for kind, variables in prefix if kind == "a" for v in variables}

    def reduce(self, clause: Iterable[int]) -> Clause:
        """The clause without the universals that no existential of it follows."""
        blocks = {literal: self.index[abs(literal)] for literal in clause}
        last = max((b for lit, b in blocks.items() if abs(lit) not in self.universals), default=-1)
        return frozenset(literal for literal, block in blocks.items() if block <= last)


def is_tautology(clause: Iterable[int]) -> bool:
    literals = set(clause)
    return any(-literal in literals for literal in literals)


def normal_clauses(qbf: Qbf) -> dict[Clause, None]:
    """The distinct, reduced clauses that are no tautologies, in order."""
    blocks = Blocks(qbf.prefix)
    return {blocks.reduce(clause): None for clause in qbf.clauses if not is_tautology(clause)}


def show(literals: Iterable[int]) -> str:
    words = [str(literal) for literal in sorted(literals, key=abs)]
    return f"({' '.join(words if len(words) <= 12 else [*words[:12], '...'])})"
