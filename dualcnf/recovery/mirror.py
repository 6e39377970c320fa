"""Whether the prefixes of a formula and of its negation fit together, for `merge`."""

from collections import defaultdict
from itertools import chain

from dualcnf.core.errors import InputError
from dualcnf.core.options import Options
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.sat import find_model, renumbered
from dualcnf.recovery.structure import GROUPS, UNGUARDED, find_structure, normalise


def mirrored_inputs(positive: Qbf, negative: Qbf, shared: set[int]) -> Prefix:
    """One order of the inputs that keeps both. An input may be missing where no clause has it."""
    name = negative._origin.name
    sides = [
        [
            (kind, set(block))
            for kind, block in Prefix((k, shared.intersection(b)) for k, b in prefix)
        ]
        for prefix in (positive.inputs, negative.inputs.flipped())
    ]
    present = [{v for _, block in side for v in block} for side in sides]
    blocks: list[tuple[str, list[int]]] = []
    while any(sides):
        heads = [side[0] if side else ("", set()) for side in sides]
        before = len(blocks)
        for own, other in ((0, 1), (1, 0)):
            kind, block = heads[own]
            ready = (block - present[other]) | (
                block & heads[other][1] if kind == heads[other][0] else set()
            )
            if ready:
                blocks.append((kind, sorted(ready)))
                heads = [(k, b - ready) for k, b in heads]
        if len(blocks) == before:
            variable = min(heads[0][1] ^ heads[1][1] or heads[0][1])
            raise InputError(f"the prefixes do not mirror each other at variable {variable}", name)
        sides = [[head] * bool(head[1]) + side[1:] for head, side in zip(heads, sides, strict=True)]
    for variable in sorted(present[0] & present[1]):
        if (ours := positive.names.get(variable)) != negative.names.get(variable):
            raise InputError(f"list the inputs in one order: see {ours}", name)
    return Prefix(blocks)


def check_auxiliaries(side: Qbf, shared: set[int]) -> None:
    """The checks take them for innermost, which is right only if that gives them no more choice."""
    order = side.prefix.flat.tolist()
    last = max((index for index, variable in enumerate(order) if variable < 0), default=0)
    early = set(map(abs, order[:last])).difference(shared).intersection(map(abs, side.clauses.flat))
    for excused in (_defined, _apart_from_inner_inputs, _fixed_by_outer_inputs):
        early -= excused(side, shared, early) if early else set()
    for variable in sorted(early):
        cause = f"the prefixes do not mirror at variable {variable}, which has no definition either"
        raise InputError(cause, side._origin.name)


def _defined(side: Qbf, shared: set[int], _: set[int]) -> set[int]:
    # As universals, the inputs cannot be taken for defined.
    blocks = ([("a", shared.intersection(b)), ("e", set(b) - shared)] for _, b in side.prefix)
    # No universal may be reduced away, so the prefix must end in an existential.
    spare = ("e", {max(map(abs, side.prefix.flat)) + 1})
    layered = Qbf([*chain.from_iterable(blocks), spare], normalise(Qbf([], side.clauses)).clauses)
    return set(map(abs, find_structure(layered, GROUPS, Options(UNGUARDED)).outputs))


def _apart_from_inner_inputs(side: Qbf, shared: set[int], _: set[int]) -> set[int]:
    """Those that clauses tie only to inputs which are known by then, as a counter's are."""
    import networkx as nx

    level = {v: at for at, (_, block) in enumerate(side.prefix) for v in block}
    graph: nx.Graph[int] = nx.Graph()
    reads: dict[int, int] = defaultdict(int)
    for clause in side.clauses:
        if own := [abs(x) for x in clause if abs(x) not in shared]:
            nx.add_path(graph, own)
            inputs = (level[abs(x)] for x in clause if abs(x) in shared)
            reads[own[0]] = max([reads[own[0]], *inputs])
    parts = nx.connected_components(graph)
    return {v for p in parts if max(reads[v] for v in p) <= min(level[v] for v in p) for v in p}


def _fixed_by_outer_inputs(side: Qbf, shared: set[int], early: set[int]) -> set[int]:
    """Padoa's test: no two models agree on the inputs so far, and differ on the variable."""
    fixed, outer = set[int](), set[int]()
    shift = max(map(abs, side.prefix.flat))
    for _, block in side.prefix:
        outer |= shared.intersection(block)
        for variable in early.intersection(block):
            copy = (
                [x if abs(x) in outer else x + shift * (x // abs(x)) for x in c]
                for c in side.clauses
            )
            if (
                find_model(renumbered(chain(side.clauses, copy, [[variable], [-variable - shift]])))
                is not None
            ):
                return fixed
            fixed.add(variable)
    return fixed
