"""What a pass returns, and the undo record that all passes on circuits share."""

from functools import partial

from dualcnf import native
from dualcnf.model.history import Record, Step
from dualcnf.recovery.stage import Stage

Simpler = tuple[Stage, list[Record]]  # the records stand oldest first


def from_inputs(stage: Stage) -> list[Record]:
    """From an answer for the inputs of a stage's circuit to one for the stage."""
    if not stage.made_of_clauses:
        return []
    formula, given = stage.structure.buffers, stage.qbf.clauses.flat
    return [Step(stage.largest, partial(native.undo_lifting, formula, given))]
