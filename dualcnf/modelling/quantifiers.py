"""Substitution, and quantifiers inside an expression.

A quantifier is one gate over its body, and copies nothing. Substitution and prenexing copy a gate
once for each scope that it reads, and give that scope's quantifier fresh inputs, so none is
captured. In prenex form each sign of a quantifier has its own: the output is monotone in either,
so they may move out, as far as the inputs that the quantifier reads.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator, Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.modelling.network import AND, EXISTS, XOR, Network

Blocks = list[tuple[str, list[int]]]

_MOST_COPIES = 200_000  # of bound variables; each XOR above a quantifier can double them


class _Cone:
    """Which bound inputs each node reads, as a mask. Inputs with the same binders share a bit."""

    def __init__(self, network: Network, roots: Sequence[int], replaced: Iterable[int] = ()):
        self.gates = {node: network.gate(node) for node in paced(network.cone(roots))}
        self.quantified = {node for node, gate in self.gates.items() if gate[:1] == [EXISTS]}
        binders = defaultdict(list, {node: [0] for node in replaced})
        for node in self.quantified:
            for bound in self.gates[node][2:]:
                binders[bound].append(node)
        bits: dict[tuple[int, ...], int] = {}
        self.reads = dict.fromkeys(self.gates, 0)
        self.reads |= {v: 1 << bits.setdefault(tuple(its), len(bits)) for v, its in binders.items()}
        for node, gate in paced(self.gates.items()):
            if node in self.quantified:
                self.reads[node] = self.mask(gate[1:2]) & ~self.mask(gate[2:])
            elif gate:
                self.reads[node] = self.mask(gate[1:])
                if self.quantified and not self.quantified.isdisjoint(map(abs, gate[1:])):
                    self.quantified.add(node)

    def mask(self, literals: Iterable[int]) -> int:
        return reduce(or_, map(self.reads.__getitem__, map(abs, literals)), 0)


class _Scope(NamedTuple):
    outer: _Scope | None
    mask: int  # of the inputs that it binds
    images: dict[int, int]  # by literal: of those, and of the gates that read no scope further in
    block: int = 0


_Copying = Generator[tuple[int, _Scope], int, int]  # it yields an operand, and gets its image


class _Copier:
    def __init__(self, network: Network, cone: _Cone, blocks: Blocks | None = None) -> None:
        """With `blocks`, the quantifiers move there."""
        self._network, self._cone, self._blocks, self._copies = network, cone, blocks, 0
        self._opened = cone.quantified if blocks else set()

    def copy(self, roots: Sequence[int], scope: _Scope) -> list[int]:
        """Generators stand in for recursion, which a deep circuit would overflow."""
        images: list[int] = []
        stack, image = [self._each(roots, scope, images)], None
        for _ in paced(iter(stack.__len__, 0)):
            try:
                literal, scope = stack[-1].send(image)  # type: ignore[arg-type]
            except StopIteration as stop:
                image = stop.value
                stack.pop()
                continue
            reads = self._cone.reads[abs(literal)]
            while scope.outer and not scope.mask & reads:
                scope = scope.outer
            if not scope.outer and abs(literal) not in self._opened:
                image = literal
            elif (image := scope.images.get(literal)) is None:
                stack.append(self._gate(literal, scope))
        return images

    def _each(self, literals: Iterable[int], scope: _Scope, images: list[int]) -> _Copying:
        for literal in literals:
            images.append((yield literal, scope))
        return 0

    def _gate(self, literal: int, scope: _Scope) -> _Copying:
        network, sign = self._network, 1 if literal > 0 else -1
        (kind, *operands), is_opened = self._cone.gates[abs(literal)], abs(literal) in self._opened
        made: list[int] = []
        if kind == EXISTS:
            inner, fresh = self._bind(operands[1:], "e" if sign > 0 else "a", scope)
            image = yield sign * operands[0], inner
            image = image if is_opened else sign * network.make(EXISTS, [sign * image, *fresh])
        elif is_opened:
            for term in _terms(kind, operands, sign):
                yield from self._each(term, scope, factors := list[int]())
                made.append(network.all(factors))
            image = network.any(made)
        else:
            yield from self._each(operands, scope, made)
            image = sign * network.make(kind, made)
        scope.images[literal] = image
        if not is_opened:
            scope.images[-literal] = -image
        return image

    def _bind(self, inputs: list[int], kind: str, outer: _Scope) -> tuple[_Scope, list[int]]:
        network, blocks, at = self._network, self._blocks, outer.block
        fresh = [network.add_input(None, network.name(node)) for node in inputs]
        if blocks:
            at += blocks[at][0] != kind
            blocks += [(kind, [])] * (at == len(blocks))
            blocks[at][1].extend(fresh)
            self._copies += len(fresh)
            if self._copies > _MOST_COPIES:
                raise InputError(f"prenex form would take over {_MOST_COPIES:,} bound variables")
        images = _by_literal(zip(inputs, fresh, strict=True))
        return _Scope(outer, self._cone.mask(inputs), images, at), fresh


def _terms(kind: int, operands: list[int], sign: int) -> list[list[int]]:
    """An OR of ANDs."""
    if kind == AND:
        return [operands] if sign > 0 else [[-x] for x in operands]
    then = -operands[1] if kind == XOR else operands[1]
    return [[operands[0], sign * then], [-operands[0], sign * operands[-1]]]


def _by_literal(pairs: Iterable[tuple[int, int]]) -> dict[int, int]:
    return {sign * node: sign * image for node, image in pairs for sign in (1, -1)}


def free_inputs(network: Network, roots: Sequence[int]) -> list[int]:
    cone = _Cone(network, roots)
    inputs, free = (node for node, gate in cone.gates.items() if not gate), cone.mask(roots)
    return [node for node in inputs if not cone.reads[node] & ~free]


def substitute(network: Network, roots: Sequence[int], values: Mapping[int, int]) -> list[int]:
    """All at once. `values` has a literal for some inputs."""
    images = _by_literal(values.items())
    if network.has_quantifiers:
        cone = _Cone(network, roots, values)
        scope = _Scope(_Scope(None, 0, {}), cone.mask(values), images)
        return _Copier(network, cone).copy(roots, scope)
    for node in paced(network.cone(roots)):  # with no scopes, it takes under half the time
        kind, *operands = network.gate(node) or [0]
        if not images.keys().isdisjoint(operands):
            images[node] = network.make(kind, [images.get(x, x) for x in operands])
            images[-node] = -images[node]
    return [images.get(root, root) for root in roots]


def close(network: Network, roots: list[int]) -> tuple[list[int], Blocks]:
    """The roots with no quantifier and within the choices' domains; and further, inner blocks."""
    blocks: Blocks = [(network.blocks[-1][0] if network.blocks else "e", [])]
    if network.has_quantifiers:
        roots = _Copier(network, _Cone(network, roots), blocks).copy(roots, _Scope(None, 0, {}))
    bound = {node for _, block in blocks for node in block}
    for node in network.cone(roots) if network.locals else ():
        if node in network.locals and node not in bound:
            raise InputError(f"no quantifier binds the local variable {network.locals[node]!r}")
    theirs, ours = (network.all(network.domains[kind]) for kind in "ae")
    roots = [network.both(ours, network.either(-theirs, root)) for root in roots]
    return roots, [block for block in blocks if block[1]]
