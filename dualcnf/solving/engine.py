"""What an engine is given, and what it gives back.

An engine is a generator. It yields every few milliseconds, so that its caller can watch the clock,
show progress or let another engine have a turn, and it returns its outcome.
"""

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.structure import find_structure, normalise


class Outcome(NamedTuple):
    value: bool
    assignment: list[int]  # the whole outermost block if its player wins, or nothing
    proof: Proof | None = None
    strategy: Strategy | None = None


@dataclass
class Job:
    formula: Qbf | Dcnf
    groups: tuple[str, ...]
    wants_proof: bool = False
    wants_strategy: bool = False
    watch: Stopwatch = field(default_factory=Stopwatch)
    statistics: dict[str, int] = field(default_factory=dict)

    @cached_property
    def dcnf(self) -> Dcnf:
        if isinstance(self.formula, Dcnf):
            return self.formula
        # Annealing raises the recovered fraction, but not the number of formulas solved.
        structure = find_structure(normalise(self.formula), self.groups, anneal=False)
        dcnf, _ = structure.dualise(complete=False)
        self.watch.lap("recover")
        return dcnf

    @property
    def certifies(self) -> bool:
        return self.wants_proof or self.wants_strategy

    def outcome(self, value: bool, moves: Callable[[], Iterable[int]]) -> Outcome:
        """`moves` gives outermost inputs of the DCNF that win, if they are wanted."""
        if value != outermost_is_existential(self.formula):
            return Outcome(value, [])
        return Outcome(value, native.complete_moves(self.dcnf._buffers, buffer(moves())).tolist())


Run = Generator[None, None, Outcome]
Engine = Callable[[Job], Run]


def outermost_is_existential(formula: Qbf | Dcnf) -> bool:
    return not formula.prefix.flat or formula.prefix.flat[0] > 0
