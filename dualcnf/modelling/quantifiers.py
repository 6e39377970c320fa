"""Substitution, and quantifiers inside an expression.

A quantifier binds inputs of its own, so no substitution can capture one. To reach prenex form, each
sign of each quantifier gets fresh inputs: the output is monotone in either, so they may move out.
"""

from collections.abc import Mapping, Sequence

from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.modelling.network import AND, EXISTS, XOR, Network

Blocks = list[tuple[str, list[int]]]

_MOST_COPIES = 200_000  # of bound variables; each XOR above a quantifier can double them


def substitute(network: Network, roots: Sequence[int], values: Mapping[int, int]) -> list[int]:
    """All at once. `values` has a literal for some inputs."""
    images = dict(values)

    def image(literal: int) -> int:
        return images.get(literal, literal) if literal > 0 else -images.get(-literal, -literal)

    for node in paced(network.cone(roots, values)):
        kind, *operands = network.gate(node) or [0]
        shadows = kind == EXISTS and operands[1] in values
        if not shadows and any(abs(x) in images for x in operands):
            images[node] = network.make(kind, list(map(image, operands)))
    return list(map(image, roots))


def _renamed(network: Network, body: int, inputs: Sequence[int]) -> tuple[int, list[int]]:
    names = (network.names.get(node) or network.locals[node] for node in inputs)
    fresh = [network.add_input(None, name) for name in names]
    return substitute(network, [body], dict(zip(inputs, fresh, strict=True)))[0], fresh


def exists(network: Network, inputs: Sequence[int], body: int) -> int:
    body, bound = _renamed(network, body, inputs)
    return network.make(EXISTS, [body, *bound]) if bound else body


def close(network: Network, roots: list[int]) -> tuple[list[int], Blocks]:
    """The roots with no quantifier and within the choices' domains; and further, inner blocks."""
    blocks: Blocks = []
    while network.locals and (above := _above_quantifiers(network, roots)):
        fresh: dict[str, list[int]] = {"e": [], "a": []}
        roots = _open_outermost(network, roots, above, fresh)
        last = (blocks or network.blocks or [("e", [])])[-1][0]
        blocks += [(kind, fresh[kind]) for kind in (last, "ae"[last == "a"]) if fresh[kind]]
        if sum(len(block) for _, block in blocks) > _MOST_COPIES:
            raise InputError(f"prenex form would take over {_MOST_COPIES:,} bound variables")
    bound = {node for _, block in blocks for node in block}
    for node in network.cone(roots) if network.locals else ():
        if node in network.locals and node not in bound:
            raise InputError(f"no quantifier binds the local variable {network.locals[node]!r}")
    theirs, ours = (network.all(network.domains[kind]) for kind in "ae")
    return [network.both(ours, network.either(-theirs, root)) for root in roots], blocks


def _above_quantifiers(network: Network, roots: list[int]) -> set[int]:
    found: set[int] = set()
    for node in paced(network.cone(roots)):
        gate = network.gate(node)
        if gate[:1] == [EXISTS] or not found.isdisjoint(map(abs, gate[1:])):
            found.add(node)
    return found


def _open_outermost(
    network: Network, roots: list[int], above: set[int], fresh: dict[str, list[int]]
) -> list[int]:
    """A literal and its negation get images of their own."""

    def terms(literal: int) -> list[list[int]]:
        """An OR of ANDs."""
        (kind, *operands), sign = network.gate(literal), 1 if literal > 0 else -1
        if kind == AND:
            return [operands] if sign > 0 else [[-x] for x in operands]
        then = -operands[1] if kind == XOR else operands[1]
        return [[operands[0], sign * then], [-operands[0], sign * operands[-1]]]

    needed, stack = set(), list(roots)
    while stack:
        if abs(literal := stack.pop()) in above and literal not in needed:
            needed.add(literal)
            if network.gate(literal)[0] != EXISTS:
                stack += (x for term in terms(literal) for x in term)
    images: dict[int, int] = {}
    for literal in paced(sorted(needed, key=lambda x: (abs(x), x))):
        kind, *operands = network.gate(literal)
        if kind == EXISTS:
            body, inputs = _renamed(network, operands[0], operands[1:])
            images[literal] = body if literal > 0 else -body
            fresh["e" if literal > 0 else "a"] += inputs
        else:
            products = [network.all(images.get(x, x) for x in term) for term in terms(literal)]
            images[literal] = network.any(products)
    return [images.get(root, root) for root in roots]
