"""Contenders in one process, from their turns to an answer for the input."""

from collections.abc import Callable, Generator
from functools import partial

from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Outcome
from dualcnf.solving.contender import Contender, Evidence, Result, Win
from dualcnf.solving.portfolio import take_turns
from dualcnf.solving.undo_stack import UndoStack


def run_team(
    team: list[Contender], *, by_steps: bool = False, on_turn: Callable[[Contender], object] = id
) -> Generator[None, None, Win]:
    turns = take_turns(team, by_steps=by_steps, on_turn=on_turn)
    while True:
        try:
            next(turns)
        except StopIteration as stop:
            winner, outcome = stop.value
            certify = partial(_evidence, winner, outcome) if outcome.certify else None
            return winner, _restore(winner, outcome)._replace(certify=certify)
        for each in team:
            if each.job.early:
                _restore(each, each.job.early)
        yield


def _restore(contender: Contender, outcome: Outcome) -> Result:
    if not contender.early:
        contender.early = Result(outcome.value, None)  # restoring can take as long as solving
        moves = UndoStack.of(contender, outcome).moves(outcome.moves)
        contender.early = Result(outcome.value, moves)
    return contender.early


def _evidence(winner: Contender, outcome: Outcome) -> Evidence:
    assert outcome.certify
    found, undo_stack = outcome.certify(), UndoStack.of(winner, outcome)
    if isinstance(found, Strategy):
        return None, lambda: undo_stack.strategy(found)
    return found, lambda: undo_stack.strategy(found._strategy())
