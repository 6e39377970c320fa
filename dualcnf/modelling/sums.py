"""The normal form of a word: a constant, plus multiples of products of other words.

Equal sums become equal gates, in whatever order they were written. Products of sums are not
multiplied out, since each product costs a multiplier.
"""

from functools import reduce
from itertools import zip_longest
from typing import NamedTuple

from dualcnf.modelling import arithmetic
from dualcnf.modelling.arithmetic import Bits, resized
from dualcnf.modelling.network import FALSE, TRUE, Network

Atom = tuple[tuple[int, ...], bool]  # bits, and whether they are signed
Product = tuple[Atom, ...]  # sorted; the empty one is 1
Sum = dict[Product, int]  # no factor is 0

MOST_TERMS = 16  # that are kept apart, and added in order, so that running sums share their gates


class _Bounded(NamedTuple):
    """Its bits are signed if it can be negative."""

    bits: Bits
    low: int
    high: int


def of_bits(bits: Bits, signed: bool) -> Sum:
    if all(abs(bit) == TRUE for bit in bits):
        value = arithmetic.value_of(bits, signed)
        return {(): value} if value else {}
    size = len(bits)
    while bits[size - 1] == FALSE:
        size, signed = size - 1, False
    return {((tuple(bits[:size]), signed),): 1}


def combine(left: Sum, right: Sum, factor: int) -> Sum:
    total = dict(left)
    for product, weight in right.items():
        total[product] = total.get(product, 0) + factor * weight
    return {product: weight for product, weight in total.items() if weight}


def multiply(left: Sum, right: Sum) -> Sum:
    """One of them is a constant, or both have one term."""
    return {tuple(sorted(a + b)): x * y for a, x in left.items() for b, y in right.items()}


def is_constant(form: Sum) -> bool:
    return not any(form)


def width_for(low: int, high: int) -> int:
    return max(high.bit_length(), 1) if low >= 0 else max(~low, high).bit_length() + 1


def bounds(form: Sum) -> tuple[int, int]:
    ends = [sorted(weight * end for end in _range(product)) for product, weight in form.items()]
    return sum(low for low, _ in ends), sum(high for _, high in ends)


def to_bits(network: Network, form: Sum, width: int) -> Bits:
    """Modulo 2 to the width."""

    def add(left: _Bounded, right: _Bounded, sign: int = 1) -> _Bounded:
        least, most = sorted((sign * right.low, sign * right.high))
        low, high = left.low + least, left.high + most
        size = min(width, width_for(low, high))
        a, b = (resized(each.bits, size, each.low < 0) for each in (left, right))
        return _Bounded(arithmetic.add(network, a, b, subtracts=sign < 0)[:size], low, high)

    terms = []
    for product in sorted(filter(None, form), key=lambda p: (max(abs(a[0][-1]) for a in p), p)):
        bits, (low, high) = _multiplied(network, product, width), _range(product)
        for shift, sign in _digits(form[product], width):
            terms.append((_Bounded([*[FALSE] * shift, *bits], low << shift, high << shift), sign))
    terms.sort(key=lambda term: -term[1])
    zero = _Bounded([], 0, 0)
    parts = [
        reduce(lambda total, term: add(total, *term), terms[at : at + MOST_TERMS], zero)
        for at in range(0, len(terms), MOST_TERMS)
    ]
    while len(parts) > 1:
        parts = [add(a, b) for a, b in zip_longest(parts[::2], parts[1::2], fillvalue=zero)]
    total = parts[0] if parts else zero
    if constant := form.get((), 0):
        total = add(total, _Bounded(arithmetic.constant(constant), constant, constant))
    return resized(total.bits, width, total.low < 0)


def _range(product: Product) -> tuple[int, int]:
    low = high = 1
    for bits, signed in product:
        least = -(1 << len(bits) - 1) if signed else 0
        ends = [x * y for x in (low, high) for y in (least, least + (1 << len(bits)) - 1)]
        low, high = min(ends), max(ends)
    return low, high


def _multiplied(network: Network, product: Product, width: int) -> Bits:
    bits = product[0][0]
    for count, (factor, signed) in enumerate(product[1:], 1):
        size = min(width, width_for(*_range(product[: count + 1])))
        left = resized(bits, size, _range(product[:count])[0] < 0)
        bits = tuple(arithmetic.multiply(network, left, resized(factor, size, signed)))
    return bits


def _digits(factor: int, width: int) -> list[tuple[int, int]]:
    """The places and signs of its non-adjacent form, which has the fewest: 7 is 8 - 1."""
    digits = []
    for place in range(min(width, factor.bit_length() + 1)):
        if factor & 1:
            sign = 1 if factor == 3 or place == width - 1 else 2 - factor % 4
            digits.append((place, sign))
            factor -= sign
        factor >>= 1
    return digits
