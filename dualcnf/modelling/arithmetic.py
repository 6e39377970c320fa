"""Adders, multipliers, comparators and counters. A number is its literals, the lowest bit first."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from dualcnf.core.limits import paced
from dualcnf.modelling.network import FALSE, TRUE, Network

Bits = Sequence[int]

_MOST_UNARY = 32  # a unary counter propagates better, but has so many gates for each literal


def constant(number: int) -> Bits:
    """In two's complement, if it is negative."""
    width = (~number).bit_length() + 1 if number < 0 else number.bit_length() or 1
    digits = format(number % (1 << width), f"0{width}b")
    return [TRUE if digit == "1" else FALSE for digit in reversed(digits)]


def value_of(bits: Bits, signed: bool) -> int:
    """Of constant bits."""
    number = int("0" + "".join("01"[bit == TRUE] for bit in reversed(bits)), 2)
    return number - ((signed and bits[-1] == TRUE) << len(bits))


def resized(bits: Bits, width: int, signed: bool) -> Bits:
    return [*bits[:width], *[bits[-1] if signed and bits else FALSE] * (width - len(bits))]


def aligned(left: Bits, right: Bits) -> Iterator[tuple[int, int]]:
    return zip_longest(left, right, fillvalue=FALSE)


def add(network: Network, left: Bits, right: Bits, *, subtracts: bool = False) -> Bits:
    """The last bit is the carry; after a subtraction, it says that nothing was borrowed."""
    total, carry, sign = [], TRUE if subtracts else FALSE, -1 if subtracts else 1
    differ, choose = network.differ, network.choose
    for a, b in aligned(left, right):
        if b == FALSE and carry == -sign:
            total.append(a)
            continue
        if a == FALSE and carry == FALSE:
            total.append(sign * b)
            continue
        odd = differ(a, sign * b)
        total.append(differ(odd, carry))
        carry = choose(odd, carry, a)
    return [*total, carry]


def multiply(network: Network, left: Bits, right: Bits) -> Bits:
    """Of equal widths, and to that width."""
    total = [FALSE] * (width := len(left))
    for place, bit in enumerate(paced(right)):
        if bit != FALSE:
            row = [network.both(bit, each) for each in left[: width - place]]
            total[place:] = add(network, total[place:], row)[:-1]
    return total


def divide(network: Network, left: Bits, right: Bits) -> tuple[Bits, Bits]:
    """Long division of unsigned numbers: the quotient and the remainder."""
    quotient, rest = [], list[int]()
    for bit in paced(reversed(left)):
        rest = [bit, *rest]
        *smaller, fits = add(network, rest, right, subtracts=True)
        rest = [network.choose(fits, a, b) for a, b in zip(smaller, rest, strict=False)]
        rest = rest[: len(right)]
        quotient.append(fits)
    return quotient[::-1], rest


def equal(network: Network, left: Bits, right: Bits) -> int:
    return network.all([-network.differ(a, b) for a, b in aligned(left, right)])


def less(network: Network, left: Bits, right: Bits) -> int:
    result = FALSE
    for a, b in aligned(left, right):
        result = network.choose(network.differ(a, b), b, result)
    return result


def at_least(network: Network, bound: int, literals: list[int]) -> int:
    if not 0 < bound <= len(literals):
        return TRUE if bound <= 0 else FALSE
    if bound == 1:
        return network.any(literals)
    if (opposite := len(literals) - bound + 1) < bound:
        return -at_least(network, opposite, [-literal for literal in literals])
    if bound > _MOST_UNARY:
        return -less(network, _count(network, literals), constant(bound))
    reached = [TRUE, *[FALSE] * bound]  # by count
    for literal in literals:
        for count in range(bound, 0, -1):
            rises = network.both(literal, reached[count - 1])
            reached[count] = network.either(reached[count], rises)
    return reached[bound]


def _count(network: Network, literals: list[int]) -> Bits:
    sums: list[Bits] = [[literal] for literal in literals]
    while len(sums) > 1:
        pairs = zip_longest(sums[::2], sums[1::2])
        sums = [add(network, left, right) if right else left for left, right in pairs]
    return sums[0]
