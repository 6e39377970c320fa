"""Adders, comparators and counters. A number is unsigned: its literals, the lowest bit first."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from dualcnf.modelling.network import FALSE, TRUE, Network

Bits = Sequence[int]

_MOST_UNARY = 32  # a unary counter propagates better, but has so many gates for each literal


def constant(number: int) -> Bits:
    return [TRUE if number >> place & 1 else FALSE for place in range(number.bit_length() or 1)]


def aligned(left: Bits, right: Bits) -> Iterator[tuple[int, int]]:
    return zip_longest(left, right, fillvalue=FALSE)


def add(network: Network, left: Bits, right: Bits) -> Bits:
    total, carry = [], FALSE
    for a, b in aligned(left, right):
        odd = network.differ(a, b)
        total.append(network.differ(odd, carry))
        carry = network.choose(odd, carry, a)
    return [*total, carry]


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
