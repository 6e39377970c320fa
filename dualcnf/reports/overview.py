"""What is in a formula: by block, and by block and depth."""

from collections import Counter, defaultdict
from math import log
from typing import NamedTuple

from dualcnf.reports.anatomy import Anatomy

_MOST_ROWS = 24  # past that, neighbouring blocks share one
_MOST_COLUMNS = 20


class Block(NamedTuple):
    label: str
    counts: Counter[str]


class Cell(NamedTuple):
    gates: int
    shade: float  # from 0 to 1
    kinds: str
    example: int  # a gate


class Grid(NamedTuple):
    depths: list[str]
    rows: list[tuple[str, list[Cell | None]]]


def by_block(anatomy: Anatomy) -> list[Block]:
    span, labels = _rows(anatomy)
    rows = [Block(label, Counter()) for label in labels]
    for variable, block in anatomy.block.items():
        rows[block // span].counts.update(("variables", anatomy.kinds.get(variable, "inputs")))
    for owner, clause in zip(anatomy.owners, anatomy.clauses, strict=True):
        if owner >= 0:
            innermost = max((anatomy.block[abs(literal)] for literal in clause), default=0)
            rows[innermost // span].counts["recovered" if owner else "residual"] += 1
    return rows


def by_depth(anatomy: Anatomy) -> Grid:
    """A gate counts in the innermost block that it reads, since it mostly stands in the last."""
    span, labels = _rows(anatomy)
    deepest = max(anatomy.depth.values(), default=0)
    step = -(-deepest // _MOST_COLUMNS) or 1
    groups: dict[tuple[int, int], list[int]] = defaultdict(list)
    for gate in anatomy.outputs:
        groups[anatomy.level[gate] // span, (anatomy.depth[gate] - 1) // step].append(gate)
    fullest = max(map(len, groups.values()), default=1)

    cells = {
        place: Cell(
            len(gates), log(1 + len(gates), 1 + fullest), anatomy.count_kinds(gates), gates[-1]
        )
        for place, gates in groups.items()
    }
    starts = range(1, deepest + 1, step)
    rows = [
        (labels[row], [cells.get((row, column)) for column in range(len(starts))])
        for row in sorted({row for row, _ in cells})
    ]
    return Grid([f"{start}{'+' * (step > 1)}" for start in starts], rows)


def _rows(anatomy: Anatomy) -> tuple[int, list[str]]:
    """How many blocks share a row, and the label of each."""
    count = len(anatomy.blocks) or 1
    span = -(-count // _MOST_ROWS)
    return span, [anatomy.label(at, min(at + span, count) - 1) for at in range(0, count, span)]
