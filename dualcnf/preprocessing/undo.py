"""What a pass returns, and the undo records that several share."""

from functools import partial

from dualcnf import native
from dualcnf.core.history import NO_CHANGE, Graph, Record, Step
from dualcnf.preprocessing.stage import Stage

Simpler = tuple[Stage, list[Record]]  # the records stand oldest first


def from_inputs(stage: Stage) -> list[Record]:
    """From an answer for the inputs of a stage's circuit to one for the stage."""
    if not stage.made_of_clauses:
        return []
    return [Step(stage.largest, partial(_undo_lifting, stage))]


def from_normal(stage: Stage) -> list[Record]:
    """From an answer for a stage's normalised clauses. Only Herbrand functions are affected."""
    if not stage.made_of_clauses:
        return []
    return [Step(stage.largest, lambda value: NO_CHANGE if value else _undo_lifting(stage, False))]


def _undo_lifting(stage: Stage, value: bool) -> Graph:
    return native.undo_lifting(stage.structure.buffers, stage.qbf.clauses.flat, value)
