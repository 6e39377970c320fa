"""Moves each gate as far out as it can stand. Our engines do so anyway; other solvers do not."""

from dualcnf import native
from dualcnf.core.history import NO_CHANGE, Step
from dualcnf.core.qbf import Qbf
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_normal


def run(given: Stage) -> Simpler:
    stage = given.one_sided()  # the result is clauses, so this is the last chance for that
    structure = stage.structure
    prefix = native.relocate(structure.buffers)
    # A gate of kept universals would come between them and the rest of their block.
    if prefix == structure.qbf.prefix.flat or stage.context.kept:
        return given, []
    formula, normal = structure.buffers, structure.qbf
    step = Step(stage.largest, lambda true: NO_CHANGE if true else native.undo_relocation(formula))
    moved = stage.with_clauses(Qbf._wrap(prefix, normal.clauses.flat, normal._origin))
    return moved, [*from_normal(stage), step]
