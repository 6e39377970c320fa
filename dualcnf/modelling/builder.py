"""The builder: variables by name, and the circuit of an expression."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any, overload

from dualcnf.core.arguments import is_number, items
from dualcnf.core.circuit import Circuit
from dualcnf.core.errors import InputError
from dualcnf.core.names import Coded, check_name
from dualcnf.formats.source import Readable
from dualcnf.modelling import arithmetic, words
from dualcnf.modelling.build import circuit_of
from dualcnf.modelling.choice import Choice
from dualcnf.modelling.expression import (
    Expression,
    Operand,
    bit_of,
    number_of,
    of_word,
    variables_of,
    word_of,
)
from dualcnf.modelling.function import Function, read_netlist
from dualcnf.modelling.network import EXISTS, FALSE, TRUE, Network
from dualcnf.modelling.words import WIDEST

Bound = Expression | Iterable[Expression]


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

    @property
    def true(self) -> Expression:
        return self._bit(TRUE)

    @property
    def false(self) -> Expression:
        return self._bit(FALSE)

    @overload
    def forall(self, name: str, /, *, among: Iterable[str]) -> Choice: ...
    @overload
    def forall(self, names: list[str], /, *, among: Iterable[str]) -> list[Choice]: ...
    @overload
    def forall(self, *names: str, among: Iterable[str]) -> tuple[Choice, ...]: ...
    @overload
    def forall(self, name: str, /, *, width: int | None = None) -> Expression: ...  # type: ignore[overload-overlap]
    @overload
    def forall(self, names: Iterable[str], /, *, width: int | None = None) -> list[Expression]: ...
    @overload
    def forall(self, *names: str, width: int | None = None) -> tuple[Expression, ...]: ...
    def forall(
        self, *names: Any, width: int | None = None, among: Iterable[str] | None = None
    ) -> Any:
        """A universal variable for each name; a list of them for a list of names.

        With `width`, each is a vector of `NAME[0]` and so on. With `among`, each is a `Choice`.
        """
        return self._declare("a", names, width, among)

    @overload
    def exists(self, name: str, /, *, among: Iterable[str]) -> Choice: ...
    @overload
    def exists(self, names: list[str], /, *, among: Iterable[str]) -> list[Choice]: ...
    @overload
    def exists(self, *names: str, among: Iterable[str]) -> tuple[Choice, ...]: ...
    @overload
    def exists(self, name: str, /, *, width: int | None = None) -> Expression: ...  # type: ignore[overload-overlap]
    @overload
    def exists(self, names: Iterable[str], /, *, width: int | None = None) -> list[Expression]: ...
    @overload
    def exists(self, *names: str, width: int | None = None) -> tuple[Expression, ...]: ...
    def exists(
        self, *names: Any, width: int | None = None, among: Iterable[str] | None = None
    ) -> Any:
        """The same for existential ones."""
        return self._declare("e", names, width, among)

    def local(self, name: str, *, width: int | None = None) -> Expression:
        """A variable with no place in the prefix, for `every` and `some` to bind."""
        variable: Expression = self._declare(None, (name,), width, None)
        return variable

    def every(self, variables: Bound, condition: Operand) -> Expression:
        """Whether the condition holds for all values of these variables. It may stand anywhere."""
        return ~self.some(variables, self._bit(-bit_of(self._network, condition)))

    def some(self, variables: Bound, condition: Operand) -> Expression:
        """Whether it holds for some values."""
        network = self._network
        bound = [x for each in items(variables, "variables") for x in variables_of(network, each)]
        body = bit_of(network, condition)
        return self._bit(network.make(EXISTS, [body, *dict.fromkeys(bound)]))

    def all(self, conditions: Iterable[Operand]) -> Expression:
        return self._bit(self._network.all(self._literals(conditions)))

    def any(self, conditions: Iterable[Operand]) -> Expression:
        return self._bit(self._network.any(self._literals(conditions)))

    def ite(self, condition: Operand, then: Operand, otherwise: Operand) -> Expression:
        """If-then-else, of bits or of vectors."""
        network = self._network
        test = bit_of(network, condition)
        return of_word(words.choose(test, word_of(network, then), word_of(network, otherwise)))

    def at_least(self, count: int, conditions: Iterable[Operand]) -> Expression:
        literals = self._literals(conditions)
        return self._bit(arithmetic.at_least(self._network, _whole(count), literals))

    def at_most(self, count: int, conditions: Iterable[Operand]) -> Expression:
        return ~self.at_least(_whole(count) + 1, conditions)

    def exactly(self, count: int, conditions: Iterable[Operand]) -> Expression:
        bits = list(map(self._bit, self._literals(conditions)))
        return self.at_least(count, bits) & self.at_most(count, bits)

    def vector(self, bits: Iterable[Operand]) -> Expression:
        """A word of these bits, the lowest first."""
        return Expression(self._network, self._literals(bits))

    def concat(self, *parts: Operand) -> Expression:
        """A word of the bits of these words. The first part is the lowest."""
        if any(type(part) is int and part not in (0, 1) for part in parts):
            raise InputError("a number has no width here; make it a word with constant")
        return self.vector(bit for part in parts for bit in of_word(word_of(self._network, part)))

    def constant(self, value: int, width: int) -> Expression:
        """A number as a word. It is signed if it is negative."""
        word = of_word(word_of(self._network, _whole(value, "value")))
        if len(word) > _whole(width, "width"):
            raise InputError(f"{value} does not fit in {width} bits")
        return word.extend(width) if value < 0 else word.extend(width)[:]

    def sum(self, terms: Iterable[Operand], weights: Iterable[int] | None = None) -> Expression:
        """Of bits or words, each times its weight. It is just wide enough, and never wraps."""
        each = [word_of(self._network, term) for term in items(terms, "a list of expressions")]
        factors = [1] * len(each) if weights is None else list(items(weights, "a list of weights"))
        if len(factors) != len(each):
            raise InputError(f"there are {len(each)} terms and {len(factors)} weights")
        pairs = zip(each, (_whole(factor, "weight") for factor in factors), strict=True)
        return number_of(words.weighted_sum(self._network, pairs))

    def load(self, source: Readable) -> Function:
        """The function of an AIGER or QCIR file. Its quantifiers, if it has any, are left out."""
        return Function(self._network, read_netlist(source))

    def build(self, condition: Operand | Mapping[str, Operand]) -> Circuit:
        """The formula over all variables so far, which are numbered from 1 in their order.

        A mapping has requirements by name, which must all hold; `explain` speaks of those.
        """
        network = self._network
        if not isinstance(condition, Mapping):
            return circuit_of(network, bit_of(network, condition))
        for name in condition:
            check_name(name)
        return circuit_of(network, {name: bit_of(network, x) for name, x in condition.items()})

    def __repr__(self) -> str:
        network = self._network
        gates = network.nodes - len(network.names) - len(network.locals) - 1
        return f"<Builder: {len(network.names):,} variables, {gates:,} gates>"

    def _declare(
        self,
        quantifier: str | None,
        given: tuple[Any, ...],
        width: int | None,
        among: Iterable[str] | None,
    ) -> Any:
        listed = len(given) == 1 and isinstance(given[0], Iterable) and not _is_text(given[0])
        names = list(items(given[0], "names")) if listed else given
        values = () if among is None else _values(among, width)
        width = max(1, (len(values) - 1).bit_length()) if values else width
        if width is not None and not (is_number(width, Integral) and 0 < width <= WIDEST):
            raise InputError(f"a width is a whole number from 1 to {WIDEST:,}, not {width!r}")
        parts = [[f"{name}[{place}]" for place in range(width or 0)] for name in names]
        fresh: set[str] = set()
        for name in (*names, *(part for each in parts for part in each)):
            check_name(name)
            if name in self._taken or name in fresh:
                raise InputError(f"the name {name!r} is taken already")
            fresh.add(name)
        self._taken |= fresh
        network, declared = self._network, list[Expression | Choice]()
        for name, each in zip(names, parts, strict=True):
            bits = [network.add_input(quantifier, part) for part in each or [name]]
            variable = Expression(network, bits)
            if width and quantifier:
                network.vectors[name] = Coded(bits, values) if values else bits
            if values and quantifier:
                network.domains[quantifier] += (variable < len(values))._bits
            declared.append(Choice(variable, values) if values else variable)
        return declared if listed else declared[0] if len(declared) == 1 else tuple(declared)

    def _literals(self, conditions: Iterable[Operand]) -> list[int]:
        return [bit_of(self._network, each) for each in items(conditions, "a list of expressions")]

    def _bit(self, literal: int) -> Expression:
        return Expression(self._network, (literal,))


def _is_text(given: object) -> bool:
    return isinstance(given, str | bytes)


def _values(among: Iterable[str], width: int | None) -> tuple[str, ...]:
    values = tuple(items(among, "a list of values"))
    if width is not None:
        raise InputError("a variable has a width or is among some values, but not both")
    if not values or not all(isinstance(v, str) for v in values) or len(set(values)) < len(values):
        raise InputError("a choice is among one or more different texts")
    return values


def _whole(number: int, what: str = "count") -> int:
    if not is_number(number, Integral):
        raise InputError(f"a {what} is a whole number, not {type(number).__name__}")
    return int(number)
