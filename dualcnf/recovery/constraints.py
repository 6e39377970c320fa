"""Cardinality constraints among the clauses, around `native/recovery/constraints/`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from math import comb
from random import Random
from typing import Any

from dualcnf import native
from dualcnf.core.limits import paced
from dualcnf.core.options import Options
from dualcnf.core.report import ENCODINGS
from dualcnf.core.rows import Buffered, Rows, buffer
from dualcnf.core.sat import SatSolver
from dualcnf.recovery.structure import Structure

_LARGE = 1 << 18  # clauses; past that, a circuit that came back whole is not searched
_CONFLICTS = 1000  # of one SAT call
_SAMPLES = 24
_EXHAUSTIVE = 300  # sets of inputs


@dataclass(frozen=True)
class Constraints(Buffered):
    """`members` says by clause whether it is residual and part of one. It may be empty."""

    members: memoryview = field(default_factory=buffer)
    listed: list[dict[str, Any]] = field(default_factory=list)  # as the report has them
    encodings: dict[str, dict[str, int]] = field(default_factory=dict)


def find_constraints(structure: Structure, options: Options) -> Constraints:
    clauses = len(structure.qbf.clauses)
    few_left = clauses - structure.recovered_clauses <= 1
    in_implications = structure.kinds["implication"]["clauses"]
    if not options["recover.constraints"] or (
        few_left and (clauses > _LARGE or not in_implications)
    ):
        return Constraints()
    budget = options["recover.bound_literals"]

    def oracle(rows: memoryview, inputs: memoryview) -> tuple[int, bool] | None:
        nonlocal budget
        budget -= 100 + len(rows)
        return _find_bound(Rows(rows), inputs.tolist()) if budget > 0 else None

    heads, literals, members, found, counts = native.find_constraints(
        structure.buffers, structure.one_sided, oracle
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


def _find_bound(clauses: Rows, inputs: list[int]) -> tuple[int, bool] | None:
    """The k of "at most k of the inputs", if the clauses say that, and whether it is proved.

    No clause needs an input to be true, so the sets of k and of k + 1 of them decide it.
    """
    random = Random(0)
    with SatSolver(clauses.flat) as solver:

        def allows(true: Any) -> bool | None:
            return solver.solve(_CONFLICTS, true)

        if not allows([]) or allows(inputs) is not False:
            return None
        most, too_many = 0, len(inputs)
        while too_many - most > 1:
            middle = (most + too_many) // 2
            most, too_many = (middle, too_many) if allows(inputs[:middle]) else (most, middle)
        samples = (random.sample(inputs, too_many) for _ in paced(range(_SAMPLES)))
        if most == 0 or any(allows(s) is not False or not allows(s[1:]) for s in samples):
            return None
        if comb(len(inputs), too_many) > _EXHAUSTIVE:
            return most, False
        refuted = all(allows(each) is False for each in combinations(inputs, too_many))
        return (most, True) if refuted else None
