"""Cardinality constraints among the clauses, around `native/recovery/constraints/`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from dualcnf import native
from dualcnf.core.report import ENCODINGS
from dualcnf.core.rows import Buffered, Rows, buffer
from dualcnf.core.sat import SatSolver
from dualcnf.recovery.structure import Structure

_LARGE = 1 << 18  # clauses; past that, a circuit that came back whole is not searched


@dataclass(frozen=True)
class Constraints(Buffered):
    """`members` says by clause whether it is residual and part of one. It may be empty."""

    members: memoryview = field(default_factory=buffer)
    listed: list[dict[str, Any]] = field(default_factory=list)  # as the report has them
    encodings: dict[str, dict[str, int]] = field(default_factory=dict)


def find_constraints(structure: Structure) -> Constraints:
    clauses = len(structure.qbf.clauses)
    few_left = clauses - structure.recovered_clauses <= 1
    in_implications = structure.kinds["implication"]["clauses"]
    if few_left and (clauses > _LARGE or not in_implications):
        return Constraints()
    heads, literals, members, found, counts = native.find_constraints(
        structure.buffers, structure.one_sided, SatSolver
    )
    encodings = {
        name: {"constraints": number, "clauses": count}
        for name, number, count in zip(ENCODINGS, found, counts, strict=True)
        if number
    }
    return Constraints(members, list(_decode(heads, literals)), encodings)


def _decode(heads: memoryview, literals: memoryview) -> Iterator[dict[str, Any]]:
    numbers, rows = iter(heads), iter(Rows(literals))
    for encoding, at_least, at_most, proved in zip(*[numbers] * 4, strict=True):
        yield {
            "encoding": ENCODINGS[encoding],
            "at_least": at_least,
            "at_most": at_most,
            "inputs": next(rows),
            "guard": next(rows),
            "auxiliaries": next(rows),
            "proved": bool(proved),
        }
