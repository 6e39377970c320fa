"""Which inputs the BDDs eliminate, and the order of all.

Those that stay keep the order of the prefix, which minimax needs. The others stand where a
depth-first walk meets them, earlier turns first, so that a state stands beside the move that
changes it. With one block left there are no turns, and the bits of words are interleaved instead.
Expanded universals come on top.

A preprocessor leaves many small conjuncts, which no walk meets in the order of the game. Then an
inner input stands among the moves that it shares conjuncts with, and the one with the fewest
neighbours is eliminated first.
"""

from collections import defaultdict
from heapq import heapify, heappop, heappush
from itertools import islice
from statistics import fmean
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.limits import checkpoint, paced
from dualcnf.core.prefix import Prefix

_WIDEST = 16  # existentials that meet in a conjunct
_ROUNDS = 4  # steps away from a move


class Layout(NamedTuple):
    """It speaks of the circuit's nodes, but for the prefix."""

    gates: native.Gates
    needed: list[int]  # the gates below the conjuncts, operands first
    variables: dict[int, int]  # by input
    conjuncts: list[int]
    order: list[int]  # of the BDDs
    prefix: memoryview  # the circuit's, with each block in that order
    existentials: list[int]  # to eliminate, in that order
    universals: list[int]  # likewise
    expands: bool
    is_narrow: bool  # it has many small conjuncts, and few existentials ever meet in one


def lay_out(circuit: native.Circuit, most_expanded: int) -> Layout:
    gates, variables = circuit.gates, dict(enumerate(map(abs, circuit.prefix), 2))
    nodes = iter(variables)
    blocks = [(q, list(islice(nodes, len(block)))) for q, block in Prefix._wrap(circuit.prefix)]
    # The first block always stays, so that the search finds its moves.
    stay = max(1, len(blocks) - 1 - bool(blocks and blocks[-1][0] == "e"))
    inner = {"a": set[int](), "e": set[int]()} | {q: set(block) for q, block in blocks[stay:]}
    turns = {v: at if at < stay else -1 for at, (_, block) in enumerate(blocks) for v in block}
    inputs = list(turns)
    for gate in paced([1, *range(2 + len(inputs), 1 + gates.nodes)]):
        turns[gate] = max((turns[abs(x)] for x in gates.gate(gate)[1:]), default=0)
    conjuncts = _split(gates, native.output_of(circuit))
    met = _walk(gates, conjuncts, turns)
    needed = sorted(node for node in met if node not in variables)
    order = list(dict.fromkeys([*(v for v in met if v in variables), *inputs]))
    if stay == 1:
        order = list(dict.fromkeys([*_interleave(gates, conjuncts), *inputs]))
    else:
        staying = (v for v in inputs if turns[v] >= 0)
        outer = iter(sorted(staying, key=lambda v: (turns[v], variables[v])))
        order = [next(outer) if turns[v] >= 0 else v for v in order]
    existentials, is_narrow = [v for v in order if v in inner["e"]], False
    is_many = stay > 1 and len(conjuncts) > len(inputs)
    if is_many and len(supports := _supports(gates, needed, conjuncts, inputs)) > len(inputs):
        by_turn = _by_turn([v for v in order if turns[v] >= 0], supports, order)
        if narrow := _by_degree([v for v in by_turn if v in inner["e"]], supports):
            order, existentials, is_narrow = by_turn, narrow, True
    if expands := len(inner["a"]) <= most_expanded:
        order.sort(key=lambda v: v not in inner["a"])
    place = {variable: at for at, variable in enumerate(order)}.__getitem__
    return Layout(
        gates,
        needed,
        variables,
        conjuncts,
        order,
        Prefix((q, [variables[v] for v in sorted(block, key=place)]) for q, block in blocks).flat,
        existentials,
        sorted(inner["a"], key=place),
        expands,
        is_narrow,
    )


def _split(gates: native.Gates, output: int) -> list[int]:
    conjuncts, seen, pending = [], set(), [output]
    while pending:
        if (literal := pending.pop()) in seen:
            continue
        seen.add(literal)
        if literal > 0 and (gate := gates.gate(literal))[:1] == [GATE_KINDS["and"]]:
            pending += gate[1:]
        else:
            conjuncts.append(literal)
    return conjuncts


def _walk(gates: native.Gates, roots: list[int], turns: dict[int, int]) -> dict[int, None]:
    """The inputs and gates, as they are first met."""
    met: dict[int, None] = {}
    pending = sorted(map(abs, roots), key=turns.__getitem__)[::-1]
    while pending:
        if (variable := pending.pop()) not in met:
            met[variable] = None
            pending += sorted(map(abs, gates.gate(variable)[1:]), key=turns.__getitem__)[::-1]
    return met


def _interleave(gates: native.Gates, roots: list[int]) -> list[int]:
    """Breadth first. An input joins one that its gate also reads, if that has a place already."""
    groups: list[list[int]] = []
    group_of: dict[int, list[int]] = {}
    queue = list(dict.fromkeys(map(abs, roots)))
    met = set(queue)
    for variable in paced(queue):
        operands = [abs(x) for x in gates.gate(variable)[1:]] or [variable]
        group = next((group_of[each] for each in operands if each in group_of), None)
        if group is None:
            groups.append(group := [])
        for each in operands:
            if gates.gate(each):
                queue += [each] * (each not in met)
                met.add(each)
            elif each not in group_of:
                group_of[each] = group
                group.append(each)
    return [variable for group in groups for variable in group]


def _supports(
    gates: native.Gates, needed: list[int], conjuncts: list[int], inputs: list[int]
) -> list[frozenset[int]]:
    of = {v: frozenset([v]) for v in inputs}
    for gate in paced(needed):
        of[gate] = frozenset().union(*(of[abs(x)] for x in gates.gate(gate)[1:]))
    return list({of[abs(x)] for x in conjuncts})


def _by_turn(outer: list[int], supports: list[frozenset[int]], order: list[int]) -> list[int]:
    """An inner input takes the mean, over its conjuncts, of the last place that is known there."""
    places: dict[int, float] = {variable: at for at, variable in enumerate(outer)}
    for _ in range(_ROUNDS):
        lasts: dict[int, list[float]] = defaultdict(list)
        for support in paced(supports):
            last = max((places[v] for v in support if v in places), default=None)
            for variable in () if last is None else support.difference(places):
                lasts[variable].append(last or 0)
        places |= {variable: fmean(own) + 0.5 for variable, own in lasts.items()}
    return sorted(order, key=lambda variable: places.get(variable, -1))


def _by_degree(variables: list[int], supports: list[frozenset[int]]) -> list[int]:
    """The last is to go first. Empty if the order is too wide."""
    at = {variable: -place for place, variable in enumerate(variables)}
    near: dict[int, set[int]] = {variable: set() for variable in variables}
    for support in paced(supports):
        for variable in support.intersection(near):
            near[variable] |= support
    heap, gone = [(len(near[v]), at[v], v) for v in variables], []
    heapify(heap)
    while heap:
        checkpoint()
        degree, _, v = heappop(heap)
        if v in near and degree == len(near[v]):
            gone.append(v)
            others = near.pop(v) - {v}
            if len(inner := others.intersection(near)) > _WIDEST:
                return []
            for other in inner:
                near[other] |= others
                near[other].discard(v)
                heappush(heap, (len(near[other]), at[other], other))
    return gone[::-1]
