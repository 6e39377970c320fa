"""Solution reconstruction: carries first moves and strategies back through undo records."""

from collections.abc import Sequence

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.history import NO_CHANGE, Choice, Graph, Record
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import buffer
from dualcnf.core.solution import Solve
from dualcnf.core.strategy import Strategy
from dualcnf.preprocessing.choices import are_first_moves, choose


class UndoStack:
    def __init__(
        self, prefix: Prefix, records: Sequence[Record], value: bool, solve: Solve
    ) -> None:
        self._prefix, self._records, self._value, self._solve = prefix, records, value, solve
        self._universals = buffer(sorted(-v for v in prefix.flat if v < 0))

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
                graph = self._adapt(graph, choose(record.qbf, self._universals, graph, self._solve))
        return graph

    def _adapt(
        self, graph: Graph, adapter: Graph, largest: int = MAX_VARIABLE, ground: bool = False
    ) -> Graph:
        return native.adapt(graph, adapter, self._universals, self._value, largest, ground)
