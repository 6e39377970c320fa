"""Builds a circuit gate by gate, and encodes it as CNF the way that users' encoders do.

Unlike the product's graph it hashes nothing and has wide XORs. A seed's formula must stay as it is.
"""

from collections.abc import Iterator
from itertools import product
from math import prod
from random import Random

from dualcnf.core.qbf import Qbf


class Netlist:
    """Methods take and return literals. The last gate made need not be the output."""

    def __init__(self) -> None:
        self.blocks: list[tuple[str, list[int]]] = []
        self.gates: list[tuple[str, int, tuple[int, ...]]] = []
        self.output = 0
        self._variables = 0

    def inputs(self, quantifier: str, count: int) -> list[int]:
        """A new innermost block."""
        block = list(range(self._variables + 1, self._variables + count + 1))
        self._variables += count
        self.blocks.append((quantifier, block))
        return block

    def gate(self, kind: str, *inputs: int) -> int:
        """`kind` is "and", "xor" or "ite"."""
        self._variables += 1
        self.gates.append((kind, self._variables, inputs))
        return self._variables

    def all(self, *inputs: int) -> int:
        return self.gate("and", *inputs)

    def any(self, *inputs: int) -> int:
        return -self.all(*(-literal for literal in inputs))

    def encode(self, one_sided: bool) -> Qbf:
        """The gates become innermost existentials, and the output a unit clause."""
        needed = {self.output}
        if one_sided:
            # A clause with ¬g matters only if some clause above it relies on g.
            for gate in reversed(self.gates):
                for clause in _clauses(*gate):
                    if -clause[0] in needed:
                        needed.update(clause[1:])

        def clauses() -> Iterator[list[int]]:
            for gate in self.gates:
                yield from (c for c in _clauses(*gate) if not one_sided or -c[0] in needed)
            yield [self.output]

        return Qbf([*self.blocks, ("e", [output for _, output, _ in self.gates])], clauses())


def _clauses(kind: str, output: int, inputs: tuple[int, ...]) -> list[list[int]]:
    """Tseitin's clauses for one gate, each with the output first."""
    if kind == "and":
        return [[output, *(-x for x in inputs)], *([-output, x] for x in inputs)]
    if kind == "ite":
        condition, then, otherwise = inputs
        branches = ((condition, then), (-condition, otherwise))
        return [[s * output, -guard, -s * value] for guard, value in branches for s in (1, -1)]
    return [
        [-prod(signs) * output, *(sign * x for sign, x in zip(signs, inputs, strict=True))]
        for signs in product((1, -1), repeat=len(inputs))
    ]


def scramble(qbf: Qbf, random: Random) -> Qbf:
    """The same formula with no trace of how it was written down."""
    old = [abs(variable) for variable in qbf.prefix.flat]
    new = dict(zip(old, random.sample(old, len(old)), strict=True))
    prefix = [(kind, sorted(new[v] for v in variables)) for kind, variables in qbf.prefix]
    for variable in old:
        new[variable] *= random.choice((1, -1))
        new[-variable] = -new[variable]
    clauses = [[new[literal] for literal in clause] for clause in qbf.clauses]
    for clause in clauses:
        random.shuffle(clause)
    random.shuffle(clauses)
    return Qbf(prefix, clauses)
