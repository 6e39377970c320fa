"""From a builder's gates to a formula."""

from collections.abc import Container, Mapping
from itertools import count

from dualcnf.core.circuit import Circuit
from dualcnf.core.names import Names, renumbered_vector
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin
from dualcnf.core.rows import Rows
from dualcnf.modelling.network import Network
from dualcnf.modelling.quantifiers import Blocks, close


def circuit_of(network: Network, given: int | Mapping[str, int]) -> Circuit:
    """Of one condition, or of requirements by name."""
    named = {} if isinstance(given, int) else given
    roots, inner = close(network, [given] if isinstance(given, int) else list(given.values()))
    names = network.names | name_copies(network, inner, set(network.names.values()))
    numbers = {node: number for number, node in enumerate(names, 1)}
    rows, (output, *parts) = network.list_cones([network.all(roots), *roots], list(names))
    blocks = [*network.blocks, *inner]
    prefix = Prefix((kind, map(numbers.__getitem__, block)) for kind, block in blocks)
    spoken = Names(
        {numbers[node]: name for node, name in names.items()},
        {name: renumbered_vector(bits, numbers) for name, bits in network.vectors.items()},
    )
    moves = [number for number in prefix.outermost()[1] if number <= len(network.names)]
    copies = frozenset(range(len(network.names) + 1, len(names) + 1))
    labels = Labels(spoken, moves, {}, {}, tuple(zip(named, parts, strict=False)), copies)
    gates = Rows(rows)
    return Circuit(prefix, gates, output, labels, Origin(None, len(names) + len(gates), len(gates)))


def name_copies(network: Network, blocks: Blocks, taken: Container[str]) -> dict[int, str]:
    """The copies of a bound variable `x` are `x#1`, `x#2` and so on."""
    counts: dict[str, count[int]] = {}
    names = {}
    for node in (node for _, block in blocks for node in block):
        base = network.locals[node]
        tries = (f"{base}#{n}" for n in counts.setdefault(base, count(1)))
        names[node] = next(name for name in tries if name not in taken)
    return names
