"""Moves each gate as far out as it can stand. Our engines do so anyway; other solvers do not."""

from collections.abc import Callable
from functools import partial

from dualcnf import native
from dualcnf.model.history import NO_CHANGE, Graph, Step
from dualcnf.model.qbf import Qbf
from dualcnf.recovery.stage import Stage
from dualcnf.recovery.undo import Simpler


def run(stage: Stage) -> Simpler:
    structure = stage.structure
    prefix = native.relocate(structure.buffers)
    # A gate of kept universals would come between them and the rest of their block.
    if prefix == structure.qbf.prefix.flat or stage.context.kept:
        return stage, []

    def step(herbrand: Callable[[], Graph]) -> Step:
        return Step(stage.largest, lambda value: NO_CHANGE if value else herbrand())

    formula, normal = structure.buffers, structure.qbf
    normalising = step(partial(native.undo_lifting, formula, stage.qbf.clauses.flat, False))
    moved = stage.with_clauses(Qbf._wrap(prefix, normal.clauses.flat, normal._origin))
    return moved, [normalising, step(partial(native.undo_relocation, formula))]
