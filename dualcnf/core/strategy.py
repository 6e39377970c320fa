"""Winning strategies as and-inverter graphs."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from dualcnf import native
from dualcnf.core.arguments import Literals, assignment
from dualcnf.core.circuit import Circuit
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.names import Moves, abridge, by_name, spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer

_FALSE, _TRUE = 1, 2


@dataclass(frozen=True, repr=False)
class Strategy:
    """Skolem functions if `value` is True, and Herbrand functions if it is False.

    `inputs` are the opponent's variables that the functions may read. `value` is None for a file
    that does not say, which `check` and `play` work out from the formula, and for the functions of
    `synthesize`, which claim no value. Those are `total` if they meet their specification on every
    input. If not, no outputs do on the input `failing`; if a limit left it open, `total` is None.
    """

    value: bool | None
    inputs: list[int]
    # Edges as in AIGER: node 0 is false, the inputs follow, and then the gates, operands first.
    _gates: Sequence[int]  # two edges each
    _outputs: dict[int, int]  # an edge for each variable
    _names: dict[int, str] = field(default_factory=dict)
    _levels: dict[int, int] = field(default_factory=dict)  # for QAIGER's symbols
    _synthesised: bool = False  # it must win only where some move does
    _bound: frozenset[int] = frozenset()  # by quantifiers inside an expression: nobody's moves
    _is_tree: bool = field(default=False, compare=False)  # a hint for checkers: it is a game tree
    total: bool | None = field(default=None, compare=False)
    failing: Moves | None = field(default=None, compare=False)

    @classmethod
    def _wrap(cls, value: bool, circuit: tuple[memoryview, memoryview, memoryview]) -> Strategy:
        inputs, gates, pairs = circuit
        outputs = dict(zip(pairs[::2], pairs[1::2], strict=True))
        return cls(value, inputs.tolist(), array("i", gates.tobytes()), outputs)

    @property
    def outputs(self) -> list[int]:
        """The variables that have a function."""
        return list(self._outputs)

    @property
    def gates(self) -> int:
        """The number of AND gates."""
        return len(self._gates) // 2

    def evaluate(self, moves: Literals) -> list[int]:
        """A literal for each output, given the opponent's: one for each of `inputs`.

        `moves` are literals, or a mapping from variables or names to truth values.
        """
        played = self._read(moves)
        for variable in set(self.inputs).difference(map(abs, played), self._bound):
            raise InputError(f"the input {spell(variable, self._names)} has no value")
        return self._replies(played)

    def __call__(self, moves: Literals) -> Moves:
        """`evaluate`, as a mapping: by name where there is one, with a number for a bit vector."""
        return by_name([x for x in self.evaluate(moves) if abs(x) not in self._bound], self._names)

    def _read(self, moves: Literals) -> list[int]:
        if isinstance(moves, list | tuple):  # a DIMACS line may bring its closing 0
            moves = [x for x in moves if type(x) is not int or x]
        played = assignment(moves, self._names)
        for variable in set(map(abs, played)).difference(self.inputs, self._outputs):
            raise InputError(f"the strategy has no input {spell(variable, self._names)}")
        return played

    def _replies(self, played: list[int]) -> list[int]:
        """For those outputs that these moves decide. A value's two bits say what it may be."""
        known = set(played)
        values = [_FALSE, _TRUE]
        for v in self.inputs:
            value = _TRUE if v in known else _FALSE if -v in known else _FALSE | _TRUE
            values += value, value >> 1 | value << 1 & 2
        for _, a, b in self._each_gate():
            true, false = values[a] & values[b] & _TRUE, (values[a] | values[b]) & _FALSE
            values += true | false, true >> 1 | false << 1
        decided = ((v, values[edge]) for v, edge in self._outputs.items())
        return [v if value == _TRUE else -v for v, value in decided if value != _FALSE | _TRUE]

    def __repr__(self) -> str:
        inputs, outputs = (abridge(by_name(v, self._names)) for v in (self.inputs, self.outputs))
        return f"<Strategy: ({inputs}) → ({outputs}), {self.gates:,} gates>"

    def _repr_html_(self) -> str:
        from dualcnf.core.sketch import MOST_NODES, Sketch

        def operands(*edges: int) -> list[int]:
            return [-(edge >> 1) if edge & 1 else edge >> 1 for edge in edges if edge > 1]

        sketch, (loser, winner) = Sketch(), ("e", "a") if self.value is False else ("a", "e")
        if self.gates + len(self.inputs) + len(self._outputs) < MOST_NODES:
            for node, variable in enumerate(self.inputs, 1):
                sketch.add(node, spell(variable, self._names), [], loser)
            for node, a, b in self._each_gate():
                sketch.add(node, "and", operands(a, b))
            for variable, edge in self._outputs.items():
                text = spell(variable, self._names) + f" = {edge}" * (edge < 2)
                sketch.add(-variable, text, operands(edge), winner)
        return sketch.to_html(self)

    def _spoken(self, qbf: Qbf) -> Strategy:
        """With no word of a circuit's gates, and under its names."""
        if not isinstance(qbf, Circuit):
            return self
        value, encoding = bool(self.value), qbf._encoding
        formula = qbf.prefix.flat, qbf.clauses.flat, encoding["owners"], encoding["outputs"]
        plain = self._wrap(value, native.without_gates(self._buffers, value, formula))
        return replace(
            plain, _names=qbf.names, _levels=qbf._labels.levels, _bound=qbf._labels.copies
        )

    @property
    def _buffers(self) -> tuple[memoryview, memoryview, memoryview]:
        pairs = buffer(number for pair in self._outputs.items() for number in pair)
        return buffer(self.inputs), buffer(self._gates), pairs

    def _each_gate(self) -> Iterator[tuple[int, int, int]]:
        """The node and the two operands."""
        first, edges = len(self.inputs) + 1, iter(self._gates)
        return paced(zip(range(first, first + self.gates), edges, edges, strict=True))
