"""The gates of a builder. A literal is a signed node, and equal gates are one node."""

from __future__ import annotations

from array import array
from collections.abc import Container, Iterable

from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.limits import paced

TRUE, FALSE = 1, -1

Gate = tuple[int, ...]  # its kind, and then its operands

_AND, _XOR, _ITE = GATE_KINDS["and"], GATE_KINDS["xor"], GATE_KINDS["ite"]


class Network:
    def __init__(self) -> None:
        self.nodes: list[Gate] = [(), (_AND,)]  # an input's is empty; true is the AND of nothing
        self.names: dict[int, str] = {}  # of the inputs
        self.vectors: dict[str, list[int]] = {}
        self.blocks: list[tuple[str, list[int]]] = []
        self._known: dict[Gate, int] = {}

    def add_input(self, quantifier: str, name: str) -> int:
        if not self.blocks or self.blocks[-1][0] != quantifier:
            self.blocks.append((quantifier, []))
        self.blocks[-1][1].append(node := len(self.nodes))
        self.nodes.append(())
        self.names[node] = name
        return node

    def all(self, literals: Iterable[int]) -> int:
        operands = set(literals) - {TRUE}
        if FALSE in operands or any(-literal in operands for literal in operands):
            return FALSE
        if len(operands) < 2:
            return operands.pop() if operands else TRUE
        return self._gate((_AND, *sorted(operands)))

    def any(self, literals: Iterable[int]) -> int:
        return -self.all(-literal for literal in literals)

    def both(self, a: int, b: int) -> int:
        if abs(a) == abs(b) or TRUE in (abs(a), abs(b)):
            return self.all((a, b))
        return self._gate((_AND, a, b) if a < b else (_AND, b, a))

    def either(self, a: int, b: int) -> int:
        return -self.both(-a, -b)

    def differ(self, a: int, b: int) -> int:
        sign = 1 if (a < 0) == (b < 0) else -1
        low, high = sorted((abs(a), abs(b)))
        if low == high:
            return sign * FALSE
        return sign * (-high if low == TRUE else self._gate((_XOR, low, high)))

    def choose(self, test: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        if TRUE in (abs(test), abs(then), abs(otherwise)):
            return self.either(self.both(test, then), self.both(-test, otherwise))
        return self._gate((_ITE, test, then, otherwise))

    def copy(self, root: int, numbers: dict[int, int], rows: array[int], last: int) -> int:
        """Appends the gates that a literal needs and `numbers` lacks, as variables after `last`."""

        def image(literal: int) -> int:
            return numbers[literal] if literal > 0 else -numbers[-literal]

        for number, node in enumerate(paced(self._cone(root, numbers)), last + 1):
            kind, *operands = self.nodes[node]
            rows.extend((kind, number, *map(image, operands), 0))
            numbers[node] = number
        return image(root)

    def _cone(self, root: int, known: Container[int]) -> list[int]:
        found, stack = set(), [abs(root)]
        for _ in paced(iter(stack.__len__, 0)):
            if (node := stack.pop()) not in found and node not in known:
                found.add(node)
                stack += map(abs, self.nodes[node][1:])
        return sorted(found)

    def _gate(self, gate: Gate) -> int:
        node = self._known.setdefault(gate, len(self.nodes))
        if node == len(self.nodes):
            self.nodes.append(gate)
        return node
