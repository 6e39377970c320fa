"""Why clauses were not recovered, around `native/recovery/diagnosis/`."""

from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.causes import CAUSES
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.qbf import Qbf
from dualcnf.recovery.structure import Structure

_FEW, _RARE = 2, 20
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
        self._is_tidy = _RARE * structure.recovered_clauses > (_RARE - 1) * len(structure.owners)
        self._gates = len(structure.outputs) - structure.kinds["implication"]["variables"]
        if "gates" not in groups:
            self._words = ["not_sought" if w in ("cycle", "taken") else w for w in self._words]
        total: Counter[str] = Counter()
        for word, count in zip(self._words, counts, strict=False):
            total[word] += count
        self.counts = dict((+total).most_common())

    def cause(self, place: int) -> str:
        """Of a given clause. It is empty unless that is residual."""
        return self._words[self._causes[place]]

    def near_misses(self, wanted: str | None = None) -> Iterator[NearMiss]:
        """Chance makes gates that lack a clause too. One counts only if such are rare, and if its
        clauses stand together or little else is unexplained.
        """
        if wanted and wanted not in self.counts:
            return
        rows = self._misses
        starts = native.row_starts(rows)[:-1]
        causes = [self._words[rows[start]] for start in starts]
        are_rare = causes.count("lacks_clause") <= max(_FEW, self._gates // _RARE)
        for start, cause in zip(starts, causes, strict=True):
            if wanted not in (None, cause) or (cause == "lacks_clause" and not are_rare):
                continue
            _, kind, variable, count, *rest = takewhile(bool, rows[start:])
            clauses = [place - 1 for place in rest[:count]]
            if cause != "lacks_clause" or self._is_tidy or max(clauses) - min(clauses) <= count:
                yield NearMiss(cause, _KINDS[kind], variable, clauses, rest[count:])
