"""Words that behave as Python's integers: a result is wide enough, unless an operand wraps."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from dualcnf.core.errors import InputError
from dualcnf.modelling import arithmetic, sums
from dualcnf.modelling.arithmetic import Bits, resized
from dualcnf.modelling.network import FALSE, TRUE, Network
from dualcnf.modelling.sums import Sum

WIDEST = 1 << 20  # bits
_MOST_GATES = 1 << 24  # of one multiplier, divider or shifter


@dataclass(slots=True, eq=False)
class Word:
    """It has its bits, or a normal form from which they are made when first needed."""

    network: Network
    width: int
    signed: bool = False
    wraps: bool = False
    made: tuple[int, ...] | None = None
    form: Sum | None = None  # its value; if it wraps, only modulo 2 to the width
    # `~x` of a vector is its own bits inverted, but to Python all higher bits are set too. This is
    # what Python has there. Whatever would tell the two readings apart is refused.
    high: int = FALSE

    def __post_init__(self) -> None:
        if self.width > WIDEST:
            raise InputError(f"this word would have more than {WIDEST:,} bits; slice an operand")

    @classmethod
    def of(cls, network: Network, bits: Bits, signed: bool = False, wraps: bool = False) -> Word:
        return cls(network, len(bits), signed and len(bits) > 0, wraps, tuple(bits))

    @classmethod
    def constant(cls, network: Network, value: int) -> Word:
        return cls.of(network, arithmetic.constant(value), value < 0)

    @property
    def bits(self) -> tuple[int, ...]:
        if self.made is None:
            self.made = tuple(sums.to_bits(self.network, self.form or {}, self.width))
        return self.made

    @property
    def sign(self) -> int:
        return self.bits[-1] if self.signed else FALSE

    def fitted(self, width: int) -> Bits:
        if width > self.width:
            self.refuse_inverted()
        return resized(self.bits, width, self.signed)

    def exact(self) -> Word:
        """As Python reads it."""
        return self if self.high == FALSE else Word.of(self.network, [*self.bits, self.high], True)

    def refuse_inverted(self) -> None:
        if self.high != FALSE:
            raise InputError(
                f"~x is ambiguous here; write (~x).unsigned() for its {self.width} bits, "
                "or -x - 1 for Python's number"
            )

    def form_within(self, result: Word | None, most_terms: int = sums.MOST_TERMS) -> Sum:
        """As an operand of that result, or exactly."""
        is_cut = result and result.wraps and result.width <= self.width
        if not is_cut:
            self.refuse_inverted()
        if self.form is not None and (is_cut or not self.wraps) and len(self.form) <= most_terms:
            return self.form
        return sums.of_bits(self.bits, self.signed)


def _result(a: Word, b: Word, width: int, signed: bool) -> Word:
    """With no value yet. The widest operand that wraps decides its shape, if there is one."""
    _refuse_mixed_signs(a, b)
    if wrapping := [each for each in (a, b) if each.wraps]:
        widest = max(wrapping, key=lambda each: each.width)
        return Word(a.network, widest.width, widest.signed, True)
    return Word(a.network, width, signed)


def _refuse_mixed_signs(a: Word, b: Word) -> None:
    if a.wraps and b.wraps and a.width == b.width and a.signed != b.signed:
        raise InputError("one wrapping word is signed and one is not; write signed() or unsigned()")


def _refuse_cut(result: Word, *operands: Word) -> None:
    """A result may wrap, but no operand may lose a bit that says something."""
    size = result.width
    for each in operands:
        if result.wraps and each.width > size:
            low, high = sums.bounds(each.exact().form_within(None))
            if max(~low, high) >> size > 0:
                raise InputError(
                    f"a wrapping word of {size} bits would cut an operand of {each.width}; "
                    f"write [:{size}] on that, or extend({each.width}) on the wrapping word"
                )


def _common(a: Word, b: Word) -> tuple[int, bool]:
    """The least shape that holds both."""
    signed = a.signed or b.signed
    return max(each.width + (signed > each.signed) for each in (a, b)), signed


def _with(result: Word, value: Word) -> Word:
    result.made = tuple(value.fitted(result.width))
    return result


def _refuse_large(gates: int) -> None:
    if gates > _MOST_GATES:
        raise InputError(f"this operation would take over {_MOST_GATES:,} gates")


def add(a: Word, b: Word, factor: int = 1) -> Word:
    width, signed = _common(a, b)
    result = _result(a, b, width + 1, signed or factor < 0)
    _refuse_cut(result, a, b)
    result.form = sums.combine(a.form_within(result), b.form_within(result), factor)
    return result


def subtract(a: Word, b: Word) -> Word:
    return add(a, b, -1)


def weighted_sum(network: Network, terms: Iterable[tuple[Word, int]]) -> Word:
    form: Sum = {}
    for word, weight in terms:
        for product, factor in word.form_within(None).items():
            form[product] = form.get(product, 0) + weight * factor
    low, high = sums.bounds(form := {product: w for product, w in form.items() if w})
    return Word(network, sums.width_for(low, high), low < 0, form=form)


def multiply(a: Word, b: Word) -> Word:
    result = _result(a, b, a.width + b.width, a.signed or b.signed)
    _refuse_cut(result, a, b)
    forms = [each.form_within(result) for each in (a, b)]
    if not any(map(sums.is_constant, forms)):
        _refuse_large(a.width * b.width)
        forms = [each.form_within(result, most_terms=1) for each in (a, b)]
        # x * x * x * … would otherwise be built anew for each power.
        if sum(len(product) for form in forms for product in form) > 4:
            forms = [sums.of_bits(each.bits, each.signed) for each in (a, b)]
    result.form = sums.multiply(*forms)
    return result


def divide(a: Word, b: Word) -> tuple[Word, Word]:
    """The floor and the remainder. By zero they are 0 and `a`, so that a == q * b + r holds."""
    network, signed = a.network, a.signed or b.signed
    for each in (a, b):
        each.refuse_inverted()
    _refuse_cut(_result(a, b, 0, signed), a, *[b] * signed)
    _refuse_large(a.width * b.width)
    by_zero = -network.any(b.bits)
    plain = [Word.of(network, each.bits, each.signed) for each in (a, b)]
    sizes = [absolute(each) for each in plain]
    q, r = (Word.of(network, x) for x in arithmetic.divide(network, *(x.bits for x in sizes)))
    if signed:
        opposite = network.differ(a.sign, b.sign)
        rounds = network.both(opposite, network.any(r.bits))
        q = choose(opposite, negative(add(q, Word.of(network, [rounds]))), q)
        r = choose(rounds, subtract(sizes[1], r), r)
        r = choose(b.sign, negative(r), r)
    q, r = choose(by_zero, Word.constant(network, 0), q), choose(by_zero, plain[0], r)
    width = b.width if by_zero == FALSE and not signed else _common(a, b)[0]
    return _with(_result(a, b, a.width + signed, signed), q), _with(_result(a, b, width, signed), r)


def negative(a: Word) -> Word:
    return subtract(Word.of(a.network, []), a)


def absolute(a: Word) -> Word:
    a.refuse_inverted()
    bits = choose(a.sign, negative(a), a).bits[: a.width] if a.signed else a.bits
    return Word.of(a.network, bits, a.signed and a.wraps, a.wraps)


def shift(a: Word, by: Word, left: bool) -> Word:
    network = a.network
    for each in (a, by):
        each.refuse_inverted()
    if by.sign != FALSE:
        raise InputError("a shift is by an unsigned word, or by a number that is at least 0")
    most = sum(1 << place for place, bit in enumerate(by.bits) if bit != FALSE)
    if left and not a.wraps and most < WIDEST and all(abs(bit) == TRUE for bit in by.bits):
        return Word(
            network,
            a.width + most,
            a.signed,
            form=sums.multiply(a.form_within(None), {(): 1 << most}),
        )
    if left and not a.wraps and a.width + most > WIDEST:
        cause = "slice an operand, or shift a wrapping word such as f.constant(1, 32).wrapping()"
        raise InputError(f"this shift would have more than {WIDEST:,} bits; {cause}")
    result = Word(network, a.width + most * (left and not a.wraps), a.signed, a.wraps)
    _refuse_large(result.width * by.width)
    bits, size = list(a.fitted(result.width)), result.width
    for place, test in enumerate(by.bits):
        step = min(1 << place, size)
        moved = [FALSE] * step + bits[: size - step] if left else bits[step:] + [a.sign] * step
        bits = [network.choose(test, x, y) for x, y in zip(moved, bits, strict=True)]
    result.made = tuple(bits)
    return result


def bitwise(gate: Callable[[int, int], int], a: Word, b: Word) -> Word:
    width, vectors = max(a.width, b.width), not (a.signed or b.signed or a.wraps or b.wraps)
    if vectors and all(each.high == FALSE or each.width == width for each in (a, b)):
        bits = tuple(map(gate, a.fitted(width), b.fitted(width)))
        return Word(a.network, width, made=bits, high=gate(a.high, b.high))
    a, b = a.exact(), b.exact()
    result = _result(a, b, *_common(a, b))
    above = (FALSE if not each.signed and each.width <= result.width else None for each in (a, b))
    # A narrow mask clears the higher bits of the other operand anyway.
    is_masked = FALSE in above and gate(TRUE, FALSE) == gate(FALSE, TRUE) == FALSE
    _refuse_cut(result, *() if is_masked else (a, b))
    bits = tuple(map(gate, a.fitted(result.width), b.fitted(result.width)))
    if result.signed and not result.wraps and bits[-1] == FALSE and len(bits) > 1:
        return Word.of(a.network, bits[:-1])
    result.made = bits
    return result


def choose(test: int, a: Word, b: Word) -> Word:
    return bitwise(lambda x, y: a.network.choose(test, x, y), a, b)


def equal(a: Word, b: Word) -> int:
    _refuse_mixed_signs(a, b)
    if (a.form is not None or b.form is not None) and a.high == b.high == FALSE:
        alike = a if (a.width, a.signed, a.wraps) == (b.width, b.signed, b.wraps) else None
        gap = sums.combine(a.form_within(alike), b.form_within(alike), -1)
        if alike and alike.wraps:
            gap = {product: weight for product, weight in gap.items() if weight % (1 << a.width)}
        if sums.is_constant(gap):
            return FALSE if gap else TRUE
    width = _common(a, b)[0]
    return arithmetic.equal(a.network, a.fitted(width), b.fitted(width))


def less(a: Word, b: Word) -> int:
    _refuse_mixed_signs(a, b)
    width, signed = _common(a, b)
    left, right = list(a.fitted(width)), list(b.fitted(width))
    if signed:
        left[-1], right[-1] = right[-1], left[-1]
    return arithmetic.less(a.network, left, right)
