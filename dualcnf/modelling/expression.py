"""Expressions, and their operators."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from numbers import Integral
from typing import Any

from dualcnf.core.arguments import Named
from dualcnf.core.errors import InputError
from dualcnf.modelling import arithmetic
from dualcnf.modelling.arithmetic import Bits
from dualcnf.modelling.network import FALSE, TRUE, Network
from dualcnf.modelling.pysat_formula import is_formula, translate

Operand = Any  # an expression, a truth value, a whole number or a python-sat formula


class Expression(Named):
    """A function of a `Builder`'s variables: one bit, or a vector of them with the lowest first.

    `~`, `&`, `|` and `^` work bit by bit. `+` and the comparisons read vectors as unsigned numbers,
    and a sum is one bit wider, so it never overflows. `==` on bits is equivalence. Indexing and
    slicing give bits. The other operand may be a truth value, a number or a python-sat `Formula`.
    """

    __slots__ = ("_bits", "_network")

    def __init__(self, network: Network, bits: Bits) -> None:
        self._network, self._bits = network, tuple(bits)

    def implies(self, other: Operand) -> Expression:
        network = self._network
        return self._bit(network.either(-bit_of(network, self), bit_of(network, other)))

    def __invert__(self) -> Expression:
        return Expression(self._network, [-bit for bit in self._bits])

    def __and__(self, other: Operand) -> Expression:
        return self._bitwise(self._network.both, other)

    def __or__(self, other: Operand) -> Expression:
        return self._bitwise(self._network.either, other)

    def __xor__(self, other: Operand) -> Expression:
        return self._bitwise(self._network.differ, other)

    def __add__(self, other: Operand) -> Expression:
        return Expression(self._network, self._with(arithmetic.add, other))

    __rand__, __ror__, __rxor__, __radd__ = __and__, __or__, __xor__, __add__

    def __eq__(self, other: Operand) -> Expression:  # type: ignore[override]
        return self._bit(self._with(arithmetic.equal, other))

    def __ne__(self, other: Operand) -> Expression:  # type: ignore[override]
        return self.__eq__(other).__invert__()

    def __lt__(self, other: Operand) -> Expression:
        return self._bit(self._with(arithmetic.less, other))

    def __gt__(self, other: Operand) -> Expression:
        return self._bit(arithmetic.less(self._network, bits_of(self._network, other), self._bits))

    def __le__(self, other: Operand) -> Expression:
        return self.__gt__(other).__invert__()

    def __ge__(self, other: Operand) -> Expression:
        return self.__lt__(other).__invert__()

    __hash__ = object.__hash__

    def __len__(self) -> int:
        return len(self._bits)

    def __iter__(self) -> Iterator[Expression]:
        return map(self._bit, self._bits)

    def __getitem__(self, place: int | slice) -> Expression:
        if isinstance(place, slice):
            return Expression(self._network, self._bits[place])
        return self._bit(self._bits[place])

    def __bool__(self) -> bool:
        raise TypeError(
            "an expression has no truth value; write &, |, ~ and the builder's all, any and ite "
            "for Python's and, or, not, all, any and if"
        )

    def __repr__(self) -> str:
        if found := self._find_name():
            return f"<Expression {'' if found[1] else '~'}{found[0]}>"
        if self._bits in ((TRUE,), (FALSE,)):
            return f"<Expression {self._bits == (TRUE,)}>"
        return f"<Expression of {len(self)} bit{'s' * (len(self) != 1)}>"

    def _name(self) -> tuple[str, bool]:
        if not (found := self._find_name()):
            raise InputError("this expression is no variable, nor the negation of one")
        return found

    def _find_name(self) -> tuple[str, bool] | None:
        if not self._bits or not (name := self._network.names.get(abs(self._bits[0]))):
            return None
        vector = name.rpartition("[")[0]
        if self._network.vectors.get(vector) == list(self._bits):
            return vector, True
        return (name, self._bits[0] > 0) if len(self) == 1 else None

    def _bit(self, literal: int) -> Expression:
        return Expression(self._network, (literal,))

    def _with(self, combine: Callable[[Network, Bits, Bits], Any], other: Operand) -> Any:
        return combine(self._network, self._bits, bits_of(self._network, other))

    def _bitwise(self, gate: Callable[[int, int], int], other: Operand) -> Expression:
        ours, theirs = self._bits, bits_of(self._network, other)
        if len(ours) != len(theirs):
            if type(other) is not int or len(theirs) > len(ours):
                raise InputError(f"the operands have {len(ours)} and {len(theirs)} bits")
            theirs = [bit for _, bit in arithmetic.aligned(ours, theirs)]
        return Expression(self._network, tuple(map(gate, ours, theirs)))


def bits_of(network: Network, given: Operand) -> Bits:
    if isinstance(given, Expression):
        if given._network is not network:
            raise InputError("these expressions come from two builders")
        return given._bits
    if isinstance(given, Integral) or type(given).__name__ in ("bool", "bool_"):
        if int(given) < 0:
            hint = "; in Python, ~True is -2" * (int(given) in (-1, -2))
            raise InputError(f"numbers are unsigned, so {given} is none{hint}")
        return arithmetic.constant(int(given))
    if is_formula(given):
        return (translate(network, given),)
    raise InputError(f"expected an expression, not {type(given).__name__}")


def bit_of(network: Network, given: Operand) -> int:
    if len(bits := bits_of(network, given)) != 1:
        raise InputError(f"expected one bit, not a vector of {len(bits)}; compare it, or index it")
    return bits[0]
