"""The last stage as other solvers read it.

The input's variables keep their numbers, and fresh ones follow with no gap. Each function returns
the formula, and for each variable of its prefix the number that the undo records use.
"""

from itertools import count

from dualcnf.core.circuit import Circuit
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin, Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.preprocessing.keep import Kept
from dualcnf.preprocessing.stage import Stage
from dualcnf.recovery.structure import room_for_fresh_variables

Output = tuple[Qbf, memoryview]


def value_of(stage: Stage) -> bool | None:
    if not stage.made_of_clauses and stage.circuit.size()["inputs"]:
        return None
    flat = stage.qbf.clauses.flat
    return not flat if len(flat) < 2 else None


def trivial(value: bool, stage: Stage, kept: Kept, largest: int) -> Output:
    """QDIMACS allows neither an empty clause nor an empty matrix, so it takes a variable."""
    with room_for_fresh_variables(stage.context.origin):
        fresh, own = buffer([max([largest, *kept.unused]) + 1, stage.largest + 1])
    prefix = [*kept.unused, *kept.prefix]
    clauses = buffer([fresh, 0] if value else [fresh, 0, -fresh, 0])
    return Qbf._wrap(buffer([*prefix, fresh]), clauses), buffer([*map(abs, prefix), own])


def as_clauses(stage: Stage, kept: Kept, largest: int) -> Output:
    qbf = stage.one_sided().qbf
    prefix, numbers, rename = _renumber(qbf.prefix.flat, kept, largest)
    clauses = qbf.clauses.flat
    return Qbf._wrap(prefix, buffer(map(rename.get, clauses, clauses))), numbers


def as_circuit(stage: Stage, kept: Kept, largest: int) -> Output:
    circuit = stage.circuit
    prefix, numbers, rename = _renumber(circuit.prefix, kept, largest)
    last = max([stage.largest, *kept.unused])
    shift = last - max([largest, *map(abs, prefix)])

    def renamed(literal: int) -> int:
        moved = literal - shift if literal > 0 else literal + shift
        return moved if abs(literal) > last else rename.get(literal, literal)

    with room_for_fresh_variables(stage.context.origin):
        rows = [[kind, *map(renamed, wires)] for kind, *wires in Rows(circuit.list_gates(last))]
    inputs, gates, output = Prefix._wrap(prefix), Rows.pack(rows), rows[-1][1]
    labels = Labels({}, inputs.outermost()[1], {}, {})
    return Circuit(inputs, gates, output, labels, Origin(None, output, len(rows))), numbers


def _renumber(
    given: memoryview, kept: Kept, largest: int
) -> tuple[memoryview, memoryview, dict[int, int]]:
    """The prefix as it is written, its old numbers, and the new literal for each that changes."""
    fresh = count(max([largest, *kept.unused]) + 1)
    rename = {v: next(fresh) for v in given if v > largest}
    prefix = kept.bound(rename.get(v, v) for v in given)
    old = {new: v for v, new in rename.items()}
    numbers = buffer(old.get(v, abs(v)) for v in prefix)
    return buffer(prefix), numbers, rename | {-v: -new for v, new in rename.items()}
