"""Undo records. Each carries first moves and strategies one step back towards the input."""

from typing import NamedTuple, Protocol

from dualcnf import native
from dualcnf.model.rows import buffer
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.stage import Stage


class Undo(Protocol):
    def moves(self, moves: list[int]) -> list[int]:
        """For the outermost block, if its player wins. A variable that is left out is false."""

    def strategy(self, strategy: Strategy) -> Strategy: ...


Simpler = tuple[Stage, list[Undo]]  # the records stand oldest first


class ClauseUndo(NamedTuple):
    """For what a kernel of `native/preprocess/` did."""

    history: native.History

    def moves(self, moves: list[int]) -> list[int]:
        return self.history.restore_moves(buffer(moves)).tolist()

    def strategy(self, strategy: Strategy) -> Strategy:
        value = bool(strategy.value)
        return Strategy._wrap(value, self.history.restore_strategy(strategy._buffers, value))


class _GateUndo(NamedTuple):
    stage: Stage

    def moves(self, moves: list[int]) -> list[int]:
        given = self.stage.qbf
        # Normalisation empties a clause of universals, so no engine can tell how to falsify it.
        found = native.falsify_universal_clause(given.prefix.flat, given.clauses.flat)
        if found is None:
            found = native.complete_moves(self.stage.structure.buffers, buffer(moves))
        return found.tolist()

    def strategy(self, strategy: Strategy) -> Strategy:
        value, formula = bool(strategy.value), self.stage.structure.buffers
        given = self.stage.qbf.clauses.flat
        return Strategy._wrap(value, native.with_gates(strategy._buffers, value, formula, given))


def from_inputs(stage: Stage) -> list[Undo]:
    """From an answer for the inputs of a stage's circuit to one for the stage."""
    return [_GateUndo(stage)] if stage.made_of_clauses else []
