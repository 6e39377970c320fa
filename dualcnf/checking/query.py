"""The SAT query that is unsatisfiable exactly if a certificate wins. `check --cnf` writes it.

Beside the readers and the dependency check, this page is all that a chain through another SAT
solver and a verified checker has to trust. So it is plain, and calls no kernel.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from dualcnf.core.qbf import Qbf
from dualcnf.core.strategy import Strategy

_AND, _OR, _XOR = 1, 2, 3  # and 4 is an if-then-else


def query(qbf: Qbf, strategy: Strategy, value: bool) -> Iterator[list[int]]:
    """Its models are the plays that the strategy loses."""
    fresh = count(1)
    of: dict[int, int] = defaultdict(fresh.__next__)  # by variable of the formula, a literal

    def literal(x: int) -> int:
        return of[x] if x > 0 else -of[-x]

    def edge(number: int) -> int:
        return -nodes[number >> 1] if number & 1 else nodes[number >> 1]

    # The certificate's nodes: false, the opponent's variables, and AND gates.
    nodes = [next(fresh), *map(literal, strategy.inputs)]
    yield [-nodes[0]]
    for _, a, b in strategy._each_gate():
        nodes.append(next(fresh))
        yield from _and(nodes[-1], [edge(a), edge(b)])

    # A move is its function. One that has none may be anything.
    moves = set(map(abs, qbf.inputs.flat))
    of.update({v: edge(number) for v, number in strategy._outputs.items() if v in moves})

    # A circuit's gates simply hold, and its output is the one clause.
    for kind, gate, *operands in qbf._gates:
        yield from _gate(kind, literal(gate), list(map(literal, operands)))

    if not value:  # Herbrand functions lose if every clause holds
        yield from (list(map(literal, clause)) for clause in qbf._matrix)
        return
    selectors = []  # Skolem functions lose if some clause is false
    for clause in qbf._matrix:
        selectors.append(next(fresh))
        yield from ([-selectors[-1], -literal(x)] for x in clause)
    yield selectors


def _and(gate: int, operands: list[int]) -> list[list[int]]:
    return [[gate, *(-x for x in operands)], *([-gate, x] for x in operands)]


def _gate(kind: int, gate: int, operands: list[int]) -> list[list[int]]:
    if kind == _AND:
        return _and(gate, operands)
    if kind == _OR:
        return _and(-gate, [-x for x in operands])
    test, then, otherwise = (operands[0], -operands[1], operands[1]) if kind == _XOR else operands
    branches = (test, then), (-test, otherwise)
    return [[sign * gate, -taken, -sign * x] for taken, x in branches for sign in (1, -1)]
