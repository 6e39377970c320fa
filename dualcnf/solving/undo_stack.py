"""Solution reconstruction: carries first moves and strategies back through undo records."""

from __future__ import annotations

from collections.abc import Sequence

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.history import NO_CHANGE, Choice, Graph, Record
from dualcnf.core.limits import memory_limit
from dualcnf.core.options import Options
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.strategy import Strategy
from dualcnf.core.turns import advance
from dualcnf.core.verdict import Violation
from dualcnf.engines.engine import Job, Outcome
from dualcnf.preprocessing.choices import are_first_moves, game_of_choices
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.preprocessing.undo import from_inputs
from dualcnf.recovery.structure import NO_ANNEALING, USUAL_GROUPS
from dualcnf.solving.contender import Contender
from dualcnf.solving.portfolio import choose_contenders, close, take_turns


class Loses(Violation):
    """No choice for the expanded universals makes the functions win."""


class UndoStack:
    def __init__(self, prefix: Prefix, records: Sequence[Record], value: bool) -> None:
        self._prefix, self._records, self._value = prefix, records, value
        self._universals = buffer(sorted(-v for v in prefix.flat if v < 0))

    @classmethod
    def of(cls, contender: Contender, outcome: Outcome) -> UndoStack:
        stage, records = contender.pipeline.after(contender.passes)
        lifting = [] if outcome.is_whole else from_inputs(stage)
        return cls(contender.pipeline.prefix, records + lifting, outcome.value)

    def moves(self, moves: list[int]) -> list[int]:
        """For the outermost block, if its player wins. A variable that is left out is false."""
        quantifier, block = self._prefix.outermost()
        if self._value != (quantifier == "e"):
            return []
        constants = buffer(), buffer(), buffer(n for x in moves for n in (abs(x), x > 0))
        graph = self._adapt(self._back(constants, only_moves=True), NO_CHANGE, ground=True)
        values = dict(zip(graph[2][::2], graph[2][1::2], strict=True))
        return [v if values.get(v) else -v for v in block]

    def strategy(self, strategy: Strategy) -> Strategy:
        graph = self._back(strategy._buffers, only_moves=False)
        return Strategy._wrap(
            self._value, native.fit_to_prefix(graph, self._value, self._prefix.flat)
        )

    def _back(self, graph: Graph, *, only_moves: bool) -> Graph:
        value = self._value
        for record in reversed(self._records):
            if not isinstance(record, Choice):
                # Herbrand functions keep their inputs, since some are choices still to be made.
                graph = self._adapt(
                    graph, record.adapter(value), record.largest, only_moves and value
                )
            elif not value and (not only_moves or are_first_moves(record.qbf, self._universals)):
                game = game_of_choices(record.qbf, self._universals, graph)
                graph = self._adapt(graph, _choose(game))
        return graph

    def _adapt(
        self, graph: Graph, adapter: Graph, largest: int = MAX_VARIABLE, ground: bool = False
    ) -> Graph:
        return native.adapt(graph, adapter, self._universals, self._value, largest, ground)


def _choose(game: Qbf) -> Graph:
    """An adapter that shows the strategy a winning function for each universal of the game."""
    if not (choices := sum(v < 0 for v in game.prefix.flat)):
        return NO_CHANGE
    are_constant = max(game.prefix.flat[:choices]) < 0
    options = Options(NO_ANNEALING | {"pass.expand": False})  # or there would be choices again
    context = Context(USUAL_GROUPS, options, Stopwatch(), game._origin, needs_gates=False)
    pipeline = Pipeline(Stage.of_clauses(game, context))
    job = Job(False, not are_constant, memory_limit())
    team = [Contender("expansion", (), 1, job, pipeline)]
    team = team if are_constant else choose_contenders(pipeline, enabled_passes(options), job)
    try:
        win = advance(take_turns(team))
    finally:
        close(team)
    assert win
    (value, moves, certify, _), undo_stack = win[1], UndoStack.of(*win)
    if value:
        raise Loses("it does not win")
    if not certify:
        pairs = (n for x in undo_stack.moves(moves) for n in (-abs(x), x > 0))
        return buffer(), buffer(), buffer(pairs)
    found = certify()
    strategy = undo_stack.strategy(found if isinstance(found, Strategy) else found._strategy())
    inputs, gates, outputs = strategy._buffers
    return inputs, gates, buffer(n if at % 2 else -n for at, n in enumerate(outputs))
