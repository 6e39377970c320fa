"""The gates of a builder. A literal is a signed node, and equal gates are one node."""

from __future__ import annotations

from array import array
from collections.abc import Container, Iterable
from itertools import chain

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.limits import paced

TRUE, FALSE = 1, -1

Gate = tuple[int, ...]  # its kind, and then its operands

AND, XOR, ITE = GATE_KINDS["and"], GATE_KINDS["xor"], GATE_KINDS["ite"]
EXISTS = 5  # its operands are a body, and then the inputs that it binds


class Network:
    def __init__(self) -> None:
        self.nodes: list[Gate] = [(), (AND,)]  # an input's is empty; true is the AND of nothing
        self.names: dict[int, str] = {}  # of the inputs in the prefix
        self.locals: dict[int, str] = {}  # of those for quantifiers inside an expression
        self.vectors: dict[str, list[int]] = {}
        self.blocks: list[tuple[str, list[int]]] = []
        self.domains: dict[str, list[int]] = {"a": [], "e": []}  # that each choice's code is valid
        self._known: dict[Gate, int] = {}

    def add_input(self, quantifier: str | None, name: str) -> int:
        node = len(self.nodes)
        self.nodes.append(())
        (self.names if quantifier else self.locals)[node] = name
        if quantifier and (not self.blocks or self.blocks[-1][0] != quantifier):
            self.blocks.append((quantifier, []))
        if quantifier:
            self.blocks[-1][1].append(node)
        return node

    def all(self, literals: Iterable[int]) -> int:
        operands = set(literals) - {TRUE}
        if FALSE in operands or any(-literal in operands for literal in operands):
            return FALSE
        if len(operands) < 2:
            return operands.pop() if operands else TRUE
        return self.gate((AND, *sorted(operands)))

    def any(self, literals: Iterable[int]) -> int:
        return -self.all(-literal for literal in literals)

    def both(self, a: int, b: int) -> int:
        if a > b:
            a, b = b, a
        if -2 < a < 2 or -2 < b < 2 or a == b or a == -b:
            return b if a == TRUE else a if b in (TRUE, a) else FALSE
        # As `gate`, whose call would be a fifth of the time here.
        node = self._known.setdefault(gate := (AND, a, b), fresh := len(self.nodes))
        if node == fresh:
            self.nodes.append(gate)
        return node

    def either(self, a: int, b: int) -> int:
        return -self.both(-a, -b)

    def differ(self, a: int, b: int) -> int:
        low, high = abs(a), abs(b)
        if low > high:
            low, high = high, low
        node = FALSE if low == high else -high if low == TRUE else self.gate((XOR, low, high))
        return node if a ^ b >= 0 else -node

    def choose(self, test: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        if -2 < test < 2 or -2 < then < 2 or -2 < otherwise < 2:
            return self.either(self.both(test, then), self.both(-test, otherwise))
        return self.gate((ITE, test, then, otherwise))

    def make(self, kind: int, operands: list[int]) -> int:
        if kind == AND:
            return self.both(*operands) if len(operands) == 2 else self.all(operands)
        if kind == GATE_KINDS["or"]:
            return self.any(operands)
        if kind == EXISTS:
            return operands[0] if abs(operands[0]) == TRUE else self.gate((kind, *operands))
        return self.differ(*operands) if kind == XOR else self.choose(*operands)

    def gate(self, gate: Gate) -> int:
        node = self._known.setdefault(gate, fresh := len(self.nodes))
        if node == fresh:
            self.nodes.append(gate)
        return node

    def copy(self, root: int, numbers: dict[int, int], rows: array[int], last: int) -> int:
        """Appends the gates that a literal needs and `numbers` lacks, as variables after `last`."""

        def image(literal: int) -> int:
            return numbers[literal] if literal > 0 else -numbers[-literal]

        for number, node in enumerate(paced(self.cone([root], numbers)), last + 1):
            kind, *operands = self.nodes[node]
            rows.extend((kind, number, *map(image, operands), 0))
            numbers[node] = number
        return image(root)

    def copy_all(self, roots: list[int], inputs: list[int]) -> tuple[memoryview, list[int]]:
        """The same in one go, with the inputs numbered from 1. Returns the rows and the roots."""
        sizes, flat = array("i", map(len, self.nodes)), array("i", chain.from_iterable(self.nodes))
        parts = (memoryview(array("i", each)) for each in (sizes, flat, inputs, roots))
        rows, images = native.copy_cones(*parts)
        return rows, images.tolist()

    def cone(self, roots: Iterable[int], known: Container[int] = ()) -> list[int]:
        """Operands first."""
        found, stack = set(), list(map(abs, roots))
        for _ in paced(iter(stack.__len__, 0)):
            if (node := stack.pop()) not in found and node not in known:
                found.add(node)
                stack += map(abs, self.nodes[node][1:])
        return sorted(found)
