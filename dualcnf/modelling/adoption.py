"""Where a builder's variables go in a solver's prefix. Each is looked at once."""

from typing import NamedTuple

from dualcnf.core.errors import InputError
from dualcnf.modelling.blocks import Blocks
from dualcnf.modelling.network import Network

Placed = tuple[int, str]  # the rank of a variable's block, and its name


class Adopted(NamedTuple):
    """How far a builder's variables have been taken in."""

    block: int = 0
    inputs: int = 0  # of that block
    vectors: int = 0
    home: int | None = None  # the rank that this block's new variables get
    deepest: Placed | None = None  # of this block
    before: Placed | None = None  # the deepest of the block before it


def plan(
    network: Network, done: Adopted, blocks: Blocks, numbers: dict[str, int]
) -> tuple[Adopted, list[tuple[str, list[int], int]]]:
    """The kind, nodes and rank of each run of inputs. Nothing changes, so an error leaves no trace.

    Variables are matched by name. A new one joins the others of its builder's block, or else comes
    innermost.
    """
    index, start, _, home, deepest, before = done
    ends = {kind: blocks.innermost(kind) for kind in "ae"}
    runs = []
    for at in range(index, len(network.blocks)):
        if at > index:
            start, home, deepest, before = 0, None, None, deepest
        kind, nodes = network.blocks[at]
        names = [network.names[node] for node in nodes[start:]]
        known = {name: blocks.ranks[numbers[name]] for name in names if name in numbers}
        for name, home in known.items():
            if blocks.kind(home) != kind:
                raise InputError(f"here the variable {name!r} is the other player's")
        if home is None:
            home = ends[kind]
            ends["ae"[kind == "a"]] = home + 1
        for placed in [(known.get(name, home), name) for name in names]:
            if before and placed < before:
                first, second = before[1], placed[1]
                raise InputError(
                    f"this builder quantifies {first!r} before {second!r}, "
                    f"but the solver would have {second!r} before {first!r}"
                )
            deepest = max(deepest or placed, placed)
        runs.append((kind, nodes[start:], home))
    last = len(network.blocks) - 1
    inputs = len(network.blocks[last][1])
    return Adopted(last, inputs, len(network.vectors), home, deepest, before), runs
