"""What a pass returns, and the undo records that several share."""

from functools import partial

from dualcnf import native
from dualcnf.core.history import NO_CHANGE, Record, Step
from dualcnf.preprocessing.stage import Stage

Simpler = tuple[Stage, list[Record]]  # the records stand oldest first


def from_inputs(stage: Stage) -> list[Record]:
    """From an answer for the inputs of a stage's circuit to one for the stage."""
    if not stage.made_of_clauses:
        return []
    formula, given = stage.structure.buffers, stage.qbf.clauses.flat
    return [Step(stage.largest, partial(native.undo_lifting, formula, given))]


def from_normal(stage: Stage) -> list[Record]:
    """From an answer for a stage's normalised clauses. Only Herbrand functions are affected."""
    if not stage.made_of_clauses:
        return []
    herbrand = partial(native.undo_lifting, stage.structure.buffers, stage.qbf.clauses.flat, False)
    return [Step(stage.largest, lambda value: NO_CHANGE if value else herbrand())]
