"""Why clauses were not recovered, around `native/recovery/diagnosis/`."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.causes import CAUSES
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows
from dualcnf.recovery.structure import Structure

_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


class NearMiss(NamedTuple):
    cause: str
    kind: str
    variable: int
    clauses: list[int]  # places among the given ones
    missing: list[int]


class Diagnosis:
    """`places` has, for each given clause, that of its normal form, or -1 if it was dropped.

    `members` are the clauses of cardinality constraints, as `Constraints` has them.
    """

    def __init__(
        self, given: Qbf, structure: Structure, members: memoryview, groups: tuple[str, ...]
    ) -> None:
        found = native.diagnose(structure.buffers, structure.one_sided, members, given.clauses.flat)
        self.places, self._causes, self._misses, counts = found
        self._words = ["", *CAUSES]
        if "gates" not in groups:
            self._words = ["not_sought" if w in ("cycle", "taken") else w for w in self._words]
        total: Counter[str] = Counter()
        for word, count in zip(self._words, counts, strict=False):
            total[word] += count
        self.counts = dict((+total).most_common())

    def cause(self, place: int) -> str:
        """Of a given clause. It is empty unless that is residual."""
        return self._words[self._causes[place]]

    def near_misses(self) -> Iterator[NearMiss]:
        for cause, kind, variable, count, *rest in Rows(self._misses):
            clauses = [place - 1 for place in rest[:count]]
            yield NearMiss(self._words[cause], _KINDS[kind], variable, clauses, rest[count:])
