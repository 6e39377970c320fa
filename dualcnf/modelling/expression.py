"""Expressions, and their operators."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from numbers import Integral
from opcode import opmap
from typing import Any, Protocol, SupportsIndex, Union

from dualcnf.core.arguments import Named, is_number
from dualcnf.core.errors import InputError
from dualcnf.modelling import words
from dualcnf.modelling.arithmetic import Bits
from dualcnf.modelling.network import FALSE, TRUE, Network
from dualcnf.modelling.pysat_formula import is_formula, translate
from dualcnf.modelling.quantifiers import substitute
from dualcnf.modelling.words import WIDEST, Word


class _SatFormula(Protocol):
    def clausify(self) -> Any: ...


Operand = Union["Expression", SupportsIndex, _SatFormula]  # a truth value is an index too


def hash_of(value: object) -> int:
    """By identity, so that variables can be keys. But `x in {1, 2}` would then be plain False.

    A set compares only where hashes agree, so the caller's instruction is all that shows the slip.
    """
    caller = sys._getframe(1)
    if caller.f_code.co_code[caller.f_lasti] == opmap["CONTAINS_OP"]:
        raise TypeError("'in' cannot test an expression; write f.any(x == v for v in values)")
    return object.__hash__(value)


class Expression(Named):
    """A function of a `Builder`'s variables: one bit, or a vector of them with the lowest first.

    Operators give what they would on Python's integers, or an error that says what to write: a
    result is wide enough, and signed if it can be negative. `~` inverts a bit, or a vector's own
    bits, and `==` on bits is equivalence. Indexing and slicing give unsigned bits. The other
    operand may be a truth value, a number or a python-sat `Formula`.
    """

    __slots__ = ("_bits", "_network")

    def __init__(self, network: Network, bits: Bits) -> None:
        self._network, self._bits = network, tuple(bits)

    def implies(self, other: Operand) -> Expression:
        network = self._network
        return self._bit(network.either(-bit_of(network, self), bit_of(network, other)))

    def signed(self) -> Expression:
        """The same bits, read in two's complement."""
        return _Number(Word.of(self._network, self._bits, True, self._word().wraps))

    def unsigned(self) -> Expression:
        """The same bits, read as a number that is at least 0."""
        return of_word(Word.of(self._network, self._bits, False, self._word().wraps))

    def wrapping(self) -> Expression:
        """The same word as in a machine: whatever is computed from it is cut to its width."""
        word = self._word()
        return _Number(Word(self._network, word.width, word.signed, True, word.made, word.form))

    def extend(self, width: int) -> Expression:
        """The same number in so many bits."""
        if not (is_number(width, Integral) and len(self) <= width <= WIDEST):
            raise InputError(f"{len(self)} bits extend to {len(self)} or more, not to {width!r}")
        word = self._word()
        return of_word(Word.of(self._network, word.fitted(int(width)), word.signed, word.wraps))

    def substitute(self, values: Mapping[Expression, Operand]) -> Expression:
        """With other expressions or numbers in place of some variables, all at once."""
        if not isinstance(values, Mapping):
            raise InputError("a substitution is a mapping, such as {x: y + 1}")
        network, images, word = self._network, dict[int, int](), self._word()
        for variable, value in values.items():
            nodes, new = variables_of(network, variable), word_of(network, value)
            if new.width > len(nodes):
                raise InputError(f"a word of {new.width} bits cannot replace one of {len(nodes)}")
            if new.sign != FALSE:
                raise InputError(f"a variable is unsigned; write [:{len(nodes)}] on a signed word")
            images |= dict(zip(nodes, new.fitted(len(nodes)), strict=True))
        high, *bits = substitute(network, [word.high, *word.bits], images)
        result = replace(word, made=tuple(bits), form=None, high=high)
        return _Number(result) if isinstance(self, _Number) else of_word(result)

    def __invert__(self) -> Expression:
        bits = tuple(-bit for bit in self._bits)
        if len(bits) < 2:
            return Expression(self._network, bits)
        return _Number(Word(self._network, len(bits), made=bits, high=TRUE))

    def __and__(self, other: Operand) -> Expression:
        return self._bitwise(Network.both, other)

    def __or__(self, other: Operand) -> Expression:
        return self._bitwise(Network.either, other)

    def __xor__(self, other: Operand) -> Expression:
        return self._bitwise(Network.differ, other)

    def __add__(self, other: Operand) -> Expression:
        return _Number(words.add(*self._with(other)))

    def __mul__(self, other: Operand) -> Expression:
        return _Number(words.multiply(*self._with(other)))

    __rand__, __ror__, __rxor__, __radd__, __rmul__ = __and__, __or__, __xor__, __add__, __mul__

    def __sub__(self, other: Operand) -> Expression:
        return _Number(words.subtract(*self._with(other)))

    def __rsub__(self, other: Operand) -> Expression:
        return _Number(words.subtract(*self._with(other)[::-1]))

    def __neg__(self) -> Expression:
        return _Number(words.negative(self._word()))

    def __abs__(self) -> Expression:
        return _Number(words.absolute(self._word()))

    def __floordiv__(self, other: Operand) -> Expression:
        return _Number(words.divide(*self._with(_divisor(other)))[0])

    def __rfloordiv__(self, other: Operand) -> Expression:
        return _Number(words.divide(*self._with(other)[::-1])[0])

    def __mod__(self, other: Operand) -> Expression:
        return _Number(words.divide(*self._with(_divisor(other)))[1])

    def __rmod__(self, other: Operand) -> Expression:
        return _Number(words.divide(*self._with(other)[::-1])[1])

    def __lshift__(self, other: Operand) -> Expression:
        return _Number(words.shift(*self._with(other), left=True))

    def __rlshift__(self, other: Operand) -> Expression:
        return _Number(words.shift(*self._with(other)[::-1], left=True))

    def __rshift__(self, other: Operand) -> Expression:
        return _Number(words.shift(*self._with(other), left=False))

    def __rrshift__(self, other: Operand) -> Expression:
        return _Number(words.shift(*self._with(other)[::-1], left=False))

    def __eq__(self, other: Operand) -> Expression:  # type: ignore[override]
        if self._is_bit():
            _refuse_negative(other)
        word, given = self._with(other)
        if word.wraps and isinstance(other, Integral):
            low = -(1 << word.width - 1) if word.signed else 0
            if (same := (int(other) - low) % (1 << word.width) + low) != other:
                raise InputError(
                    f"this wrapping word is never {other}; for those bits, write {same}"
                )
        return self._bit(words.equal(word, given))

    def __ne__(self, other: Operand) -> Expression:  # type: ignore[override]
        return self.__eq__(other).__invert__()

    def __lt__(self, other: Operand) -> Expression:
        return self._bit(words.less(*self._with(other)))

    def __gt__(self, other: Operand) -> Expression:
        return self._bit(words.less(*self._with(other)[::-1]))

    def __le__(self, other: Operand) -> Expression:
        return self.__gt__(other).__invert__()

    def __ge__(self, other: Operand) -> Expression:
        return self.__lt__(other).__invert__()

    __hash__ = hash_of

    def __len__(self) -> int:
        return len(self._bits)

    def __iter__(self) -> Iterator[Expression]:
        return map(self._bit, self._bits)

    def __getitem__(self, place: int | slice) -> Expression:
        size = len(self)
        if not isinstance(place, slice):
            if not -size <= place < size:
                raise IndexError(f"this word has {size} bits; write extend, or (x >> {place})[0]")
            return self._bit(self._bits[place])
        start, stop = (end + size if end and end < 0 else end for end in (place.start, place.stop))
        if place.step is not None and place.step < 0:
            return Expression(self._network, self._bits[place])
        start, word = max(start or 0, 0), self._word().exact()
        if stop is not None and start > max(stop, 0):
            raise InputError(f"a slice starts at its lowest bit; write [{stop}:{start + 1}]")
        if stop is None and start >= size and word.sign != FALSE:
            raise InputError(f"this signed word has {size} bits; write >> {start}, or give an end")
        stop = size if stop is None else max(stop, 0)
        if stop > WIDEST:
            raise InputError(f"a word has at most {WIDEST:,} bits")
        return Expression(self._network, word.fitted(stop)[start :: place.step])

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
        kind = "signed " * self._word().signed + "wrapping " * self._word().wraps
        return f"<Expression of {len(self)} {kind}bit{'s' * (len(self) != 1)}>"

    def _name(self) -> tuple[str, bool]:
        if not (found := self._find_name()):
            raise InputError("this expression is no variable, nor the negation of one")
        return found

    def _is_variable(self) -> bool:
        return self._find_name() is not None

    def _find_name(self) -> tuple[str, bool] | None:
        if not self._bits or not (name := self._network.names.get(abs(self._bits[0]))):
            return None
        vector = name.rpartition("[")[0]
        if self._network.vectors.get(vector) == list(self._bits):
            return vector, True
        return (name, self._bits[0] > 0) if len(self) == 1 else None

    def _evaluate(self, values: Mapping[str, bool]) -> bool | int:
        from dualcnf.modelling.evaluate import evaluate

        number = evaluate(self._word(), values)
        return bool(number) if self._is_bit() else number

    def _is_bit(self) -> bool:
        return len(self) == 1 and not isinstance(self, _Number)

    def _bit(self, literal: int) -> Expression:
        return Expression(self._network, (literal,))

    def _word(self) -> Word:
        return Word(self._network, len(self._bits), made=self._bits)

    def _with(self, other: Operand) -> tuple[Word, Word]:
        return self._word(), word_of(self._network, other)

    def _bitwise(self, gate: Callable[[Network, int, int], int], other: Operand) -> Expression:
        network = self._network
        if type(other) is Expression is type(self) and other._network is network:
            ours, theirs = self._bits, other._bits
            if len(ours) == 1 == len(theirs):  # most gates are made here
                result = _new(Expression)
                result._network = network
                result._bits = (gate(network, ours[0], theirs[0]),)
                return result
        a, b = self._with(other)
        if self._is_bit():
            _refuse_negative(other)
        is_vector = not isinstance(other, _Number | Integral) or isinstance(other, bool)
        if a.width != b.width and is_vector and not isinstance(self, _Number):
            raise InputError(f"the operands have {a.width} and {b.width} bits; extend one")
        return of_word(words.bitwise(partial(gate, network), a, b))


class _Number(Expression):
    """One that may be signed, may wrap, or may not have its gates yet."""

    __slots__ = ("_value",)

    def __init__(self, word: Word) -> None:
        self._network, self._value = word.network, word

    @property
    def _bits(self) -> tuple[int, ...]:  # type: ignore[override]
        return self._value.bits

    def __reduce__(self) -> tuple[object, ...]:
        return _Number, (self._value,)

    def __len__(self) -> int:
        return self._value.width

    def __invert__(self) -> Expression:
        word = self._value
        if not (word.signed or word.wraps or word.high != FALSE):  # its width is by chance
            word = Word.of(self._network, word.fitted(word.width + 1), True)
        bits, high = tuple(-bit for bit in word.bits), word.high
        return of_word(replace(word, made=bits, form=None, high=high if high == FALSE else -high))

    def _word(self) -> Word:
        return self._value


_new = object.__new__


def of_word(word: Word) -> Expression:
    plain = word.made is not None and not (word.signed or word.wraps) and word.high == FALSE
    return Expression(word.network, word.bits) if plain else _Number(word)


def number_of(word: Word) -> Expression:
    return _Number(word)


def _divisor(given: Operand) -> Operand:
    if isinstance(given, Integral) and not given:
        raise InputError("division by zero")
    return given


def _refuse_negative(given: object) -> None:
    if isinstance(given, Integral) and int(given) < 0:
        hint = "; in Python, ~True is -2" * (int(given) in (-1, -2))
        raise InputError(f"these bits are unsigned, so {given} is no operand{hint}")


def word_of(network: Network, given: object) -> Word:
    if isinstance(given, Expression):
        if given._network is not network:
            raise InputError("these expressions come from two builders")
        return given._word()
    if isinstance(given, Integral) or type(given).__name__ in ("bool", "bool_"):
        return Word.constant(network, int(given))  # type: ignore[call-overload]
    if is_formula(given):
        return Word.of(network, [translate(network, given)])
    raise InputError(f"expected an expression, not {type(given).__name__}")


def bit_of(network: Network, given: object) -> int:
    if type(given) is Expression and given._network is network and len(given._bits) == 1:
        return given._bits[0]
    _refuse_negative(given)
    if (word := word_of(network, given)).width != 1:
        raise InputError(f"expected one bit, not a vector of {word.width}; compare it, or index it")
    return word.bits[0]


def variables_of(network: Network, given: object) -> tuple[int, ...]:
    bits = word_of(network, given).bits
    if not all(bit in network.names or bit in network.locals for bit in bits):
        raise InputError("expected a variable, not a constant or a function of variables")
    return bits
