"""The builder: variables by name, and the circuit of an expression."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from numbers import Integral
from typing import overload

from dualcnf.core.arguments import is_number, items
from dualcnf.core.circuit import Circuit, Labels
from dualcnf.core.errors import InputError
from dualcnf.core.names import Names, check_name
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin
from dualcnf.core.rows import Rows
from dualcnf.modelling import arithmetic
from dualcnf.modelling.expression import Expression, Operand, bit_of, bits_of
from dualcnf.modelling.network import Network

Variables = Expression | tuple[Expression, ...]

_WIDEST = 1 << 20


class Builder:
    """Makes a circuit from named variables. Their blocks stand in the order of the calls.

    >>> f = Builder()
    >>> x, y = f.forall("x", "y", width=4)
    >>> larger = f.exists("larger")
    >>> f.build(larger == (x > y))
    <Circuit: ∀8 ∃1, 9 gates>
    """

    def __init__(self) -> None:
        self._network = Network()
        self._taken: set[str] = set()

    @overload
    def forall(self, name: str, /, *, width: int | None = None) -> Expression: ...
    @overload
    def forall(self, *names: str, width: int | None = None) -> tuple[Expression, ...]: ...
    def forall(self, *names: str, width: int | None = None) -> Variables:
        """A universal variable for each name. With `width`, a vector of `NAME[0]` and so on."""
        return self._declare("a", names, width)

    @overload
    def exists(self, name: str, /, *, width: int | None = None) -> Expression: ...
    @overload
    def exists(self, *names: str, width: int | None = None) -> tuple[Expression, ...]: ...
    def exists(self, *names: str, width: int | None = None) -> Variables:
        """The same for existential ones."""
        return self._declare("e", names, width)

    def all(self, conditions: Iterable[Operand]) -> Expression:
        return self._bit(self._network.all(self._literals(conditions)))

    def any(self, conditions: Iterable[Operand]) -> Expression:
        return self._bit(self._network.any(self._literals(conditions)))

    def ite(self, condition: Operand, then: Operand, otherwise: Operand) -> Expression:
        """If-then-else, of bits or of vectors."""
        network = self._network
        test = bit_of(network, condition)
        pairs = arithmetic.aligned(bits_of(network, then), bits_of(network, otherwise))
        return Expression(network, [network.choose(test, a, b) for a, b in pairs])

    def at_least(self, count: int, conditions: Iterable[Operand]) -> Expression:
        literals = self._literals(conditions)
        return self._bit(arithmetic.at_least(self._network, _whole(count), literals))

    def at_most(self, count: int, conditions: Iterable[Operand]) -> Expression:
        return ~self.at_least(_whole(count) + 1, conditions)

    def exactly(self, count: int, conditions: Iterable[Operand]) -> Expression:
        bits = list(map(self._bit, self._literals(conditions)))
        return self.at_least(count, bits) & self.at_most(count, bits)

    def build(self, condition: Operand) -> Circuit:
        """The formula over all variables so far, which are numbered from 1 in their order."""
        network = self._network
        root = bit_of(network, condition)
        numbers = {node: number for number, node in enumerate(network.names, 1)}
        inputs, gates = len(numbers), array("i")
        output = network.copy(root, numbers, gates, inputs)
        prefix = Prefix((kind, [numbers[node] for node in block]) for kind, block in network.blocks)
        names = Names(
            {numbers[node]: name for node, name in network.names.items()},
            {name: [numbers[bit] for bit in bits] for name, bits in network.vectors.items()},
        )
        labels = Labels(names, prefix.outermost()[1], {}, {})
        origin = Origin(None, len(numbers), len(numbers) - inputs)
        return Circuit(prefix, Rows(memoryview(gates)), output, labels, origin)

    def __repr__(self) -> str:
        gates = len(self._network.nodes) - len(self._network.names) - 2
        return f"<Builder: {len(self._network.names):,} variables, {gates:,} gates>"

    def _declare(self, quantifier: str, names: tuple[str, ...], width: int | None) -> Variables:
        if width is not None and not (is_number(width, Integral) and 0 < width <= _WIDEST):
            raise InputError(f"a width is a whole number from 1 to {_WIDEST:,}, not {width!r}")
        parts = [[f"{name}[{place}]" for place in range(width or 0)] for name in names]
        fresh: set[str] = set()
        for name in (*names, *(part for each in parts for part in each)):
            check_name(name)
            if name in self._taken or name in fresh:
                raise InputError(f"the name {name!r} is taken already")
            fresh.add(name)
        self._taken |= fresh
        network, declared = self._network, []
        for name, each in zip(names, parts, strict=True):
            bits = [network.add_input(quantifier, part) for part in each or [name]]
            if width:
                network.vectors[name] = bits
            declared.append(Expression(network, bits))
        return declared[0] if len(declared) == 1 else tuple(declared)

    def _literals(self, conditions: Iterable[Operand]) -> list[int]:
        return [bit_of(self._network, each) for each in items(conditions, "a list of expressions")]

    def _bit(self, literal: int) -> Expression:
        return Expression(self._network, (literal,))


def _whole(count: int) -> int:
    if not is_number(count, Integral):
        raise InputError(f"a count is a whole number, not {type(count).__name__}")
    return int(count)
