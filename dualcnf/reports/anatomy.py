"""A reconstruction as plain lists and dictionaries, which the parts of its page read."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from dualcnf.core.errors import printable
from dualcnf.core.names import spell
from dualcnf.formats.qdimacs import lines_of
from dualcnf.recovery.diagnosis import Diagnosis
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.reports.rows import KINDS

_RANGES = 8


class Anatomy:
    """Clauses are the given ones, before normalisation. Blocks count from 0."""

    def __init__(self, result: Reconstruction) -> None:
        structure, given = result._structure, result._given
        self.names = result.names
        self.blocks = list(structure.qbf.prefix)
        self.block = {v: at for at, (_, block) in enumerate(self.blocks) for v in block}
        self.diagnosis = Diagnosis(
            given, structure, result._constraints.members, tuple(result.report.recover)
        )
        self.clauses = list(given.clauses)
        self.lines = [] if result.report.simplify else lines_of(given, range(len(self.clauses)))
        # By clause, the variable that it defines; 0 if it is residual, and -1 if it was dropped.
        self.owners = [structure.owners[at] if at >= 0 else -1 for at in self.diagnosis.places]
        self.outputs = {abs(output): output for output in structure.outputs}  # inputs first
        self.kinds = dict(zip(self.outputs, (KINDS[f] for f in structure.finders), strict=True))
        read: dict[int, set[int]] = defaultdict(set)
        for owner, clause in zip(structure.owners, structure.qbf.clauses, strict=True):
            if owner:
                read[owner].update(map(abs, clause))
        self.inputs = {gate: sorted(read[gate] - {gate}) for gate in self.outputs}
        self.depth = dict.fromkeys(self.block, 0)
        self.level = dict(self.block)  # the innermost block that a variable's value depends on
        for gate, inputs in self.inputs.items():
            self.depth[gate] = 1 + max(map(self.depth.__getitem__, inputs), default=0)
            self.level[gate] = max(map(self.level.__getitem__, inputs), default=0)

    def spell(self, variable: int) -> str:
        return printable(spell(variable, self.names))

    def count_kinds(self, gates: list[int]) -> str:
        kinds = Counter(map(self.kinds.__getitem__, gates)).most_common()
        return ", ".join(f"{count:,} {kind}" for kind, count in kinds)

    def label(self, first: int, last: int | None = None) -> str:
        """Of a block, or of several."""
        if last is not None and last > first:
            return f"{first + 1} to {last + 1}"
        return f"{first + 1} {'∀' if self.is_universal(first) else '∃'}"

    def is_universal(self, block: int) -> bool:
        return bool(self.blocks) and self.blocks[block][0] == "a"

    def where(self, places: Iterable[int]) -> str:
        """The lines of these clauses, as ranges; or else their numbers."""
        ranges: list[list[int]] = []
        for number in sorted({self.lines[at] if self.lines else at + 1 for at in places}):
            if ranges and ranges[-1][1] == number - 1:
                ranges[-1][1] = number
            else:
                ranges.append([number, number])
        shown = [f"{low}-{high}" if high > low else str(low) for low, high in ranges[:_RANGES]]
        return ", ".join(shown + ["…"] * (len(ranges) > _RANGES))
