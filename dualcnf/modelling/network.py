"""The gates of a builder. A literal is a signed node, and equal gates are one node."""

from __future__ import annotations

from array import array
from collections.abc import Container, Iterable
from typing import Any

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.limits import paced

TRUE, FALSE = 1, -1


AND, XOR = GATE_KINDS["and"], GATE_KINDS["xor"]
EXISTS = 5  # its operands are a body, and then the inputs that it binds


class Network(native.Gates):
    def __init__(self) -> None:
        super().__init__(0)
        self.names: dict[int, str] = {}  # of the inputs in the prefix
        self.locals: dict[int, str] = {}  # of those for quantifiers inside an expression
        self.has_quantifiers = False
        self.vectors: dict[str, list[int]] = {}
        self.blocks: list[tuple[str, list[int]]] = []
        self.domains: dict[str, list[int]] = {"a": [], "e": []}  # that each choice's code is valid

    def add_input(self, quantifier: str | None, name: str) -> int:
        node = self.add_variable()
        (self.names if quantifier else self.locals)[node] = name
        if quantifier and (not self.blocks or self.blocks[-1][0] != quantifier):
            self.blocks.append((quantifier, []))
        if quantifier:
            self.blocks[-1][1].append(node)
        return node

    def name(self, node: int) -> str:
        return self.names.get(node) or self.locals[node]

    def all(self, literals: Iterable[int]) -> int:
        return self.conjoin(list(literals))

    def any(self, literals: Iterable[int]) -> int:
        return -self.conjoin([-literal for literal in literals])

    def make(self, kind: int, operands: list[int]) -> int:
        if kind == AND:
            return self.both(*operands) if len(operands) == 2 else self.all(operands)
        if kind == GATE_KINDS["or"]:
            return self.any(operands)
        if kind == EXISTS:
            if abs(operands[0]) == TRUE or len(operands) == 1:
                return operands[0]
            self.has_quantifiers = True
            return self.find_or_add(kind, operands)
        return self.differ(*operands) if kind == XOR else self.choose(*operands)

    def copy(self, root: int, numbers: dict[int, int], rows: array[int], last: int) -> int:
        """Appends the gates that a literal needs and `numbers` lacks, as variables after `last`."""

        def image(literal: int) -> int:
            return numbers[literal] if literal > 0 else -numbers[-literal]

        for number, node in enumerate(paced(self.cone([root], numbers)), last + 1):
            kind, *operands = self.gate(node)
            rows.extend((kind, number, *map(image, operands), 0))
            numbers[node] = number
        return image(root)

    def cone(self, roots: Iterable[int], known: Container[int] = ()) -> list[int]:
        """Operands first."""
        found, stack = set(), list(map(abs, roots))
        for _ in paced(iter(stack.__len__, 0)):
            if (node := stack.pop()) not in found and node not in known:
                found.add(node)
                stack += map(abs, self.gate(node)[1:])
        return sorted(found)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (list(map(self.gate, range(2, self.nodes + 1))),), vars(self)


def _unpickle(gates: list[list[int]]) -> Network:
    network = Network()
    for gate in gates:
        network.find_or_add(gate[0], gate[1:]) if gate else network.add_variable()
    return network
