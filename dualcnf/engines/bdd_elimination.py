"""Quantifier elimination with BDDs.

The existentials go by bucket elimination, so conjuncts meet only where they share one. A universal
distributes over conjuncts. A few of them are expanded, which keeps the conjuncts apart: games that
have one universal word for a square of the board then get one small BDD for each square.
"""

import os
from array import array
from collections.abc import Callable, Generator, Iterable
from functools import cache
from operator import and_, invert, or_, xor

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import BooleanOperator, DDMemoryError

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import GivesUp
from dualcnf.core.limits import checkpoint
from dualcnf.core.machine import room_under_caps
from dualcnf.core.rows import buffer
from dualcnf.engines.bdd_order import Layout
from dualcnf.engines.engine import Job

_OPERATION_STEPS, _NODE_STEPS = 200, 30
_NODE_BYTES = 64  # with the tables
_STACK_BYTES, _FRAME_BYTES = 4 << 20, 2 << 10  # of OxiDD's worker, and more for each input
_THREADS_BYTES = 160 << 20  # of address space, which malloc reserves for its two threads

# The position that is left, and the rows that give each eliminated input its function.
Eliminated = tuple[native.Diagrams, memoryview]


def eliminate(layout: Layout, nodes: int, job: Job) -> Generator[None, None, Eliminated]:
    try:
        job.has_threads = True
        return (yield from _Elimination(layout, nodes, job).run())
    except DDMemoryError:
        raise GivesUp("the BDDs have more nodes than bdd.nodes, or the memory, allows") from None
    finally:
        job.has_threads = False


def _manager(inputs: int, nodes: int, mebibytes: float) -> tuple[BDDManager, int]:
    """And how many nodes it holds. Past a cap OxiDD aborts, so it takes only a part of the room."""
    stack = _STACK_BYTES + _FRAME_BYTES * inputs
    room = min(mebibytes * 2**20 / 4, (room_under_caps() / 2 - stack - _THREADS_BYTES) / 2)
    if room < 0:
        raise GivesUp("the cap on memory leaves no room for BDDs")
    nodes = min(nodes, 1000 + int(room) // _NODE_BYTES)
    os.environ["OXIDD_STACK_SIZE"] = str(stack)  # there is no argument for it; the default is 1 GiB
    return BDDManager(nodes, nodes // 4, 1), nodes


class _Elimination:
    def __init__(self, layout: Layout, nodes: int, job: Job) -> None:
        self._layout, self._job = layout, job
        manager, self._capacity = _manager(len(layout.order), nodes, job.mebibytes)
        self._manager, self._live = manager, 0  # the nodes after the last collection
        manager.add_vars(len(layout.order))
        self._inputs = {variable: manager.var(at) for at, variable in enumerate(layout.order)}
        self._functions: dict[int, list[BDDFunction]] = {}  # a literal holds where these all do
        self._numbers = {manager.false(): 0, manager.true(): 1}
        self._nodes = array("i")
        self._seen = 0  # nodes of the manager

    def run(self) -> Generator[None, None, Eliminated]:
        conjuncts = yield from self._exists((yield from self._build()))
        for variable in reversed(self._layout.universals):
            conjuncts = yield from self._forall(variable, conjuncts)
        roots, rows = (yield from self._export(conjuncts)), array("i")
        for literal, function in self._functions.items():
            rows.extend([literal, *(node + 1 for node in (yield from self._export(function))), 0])
        diagrams = native.Diagrams(self._layout.prefix, memoryview(self._nodes), buffer(roots))
        return diagrams, memoryview(rows)

    def _apply(self, operation: Callable[..., BDDFunction], *operands: object) -> BDDFunction:
        """OxiDD collects only once it is nearly full, in a thread that may come too late."""
        if 2 * self._manager.approx_num_inner_nodes() > self._capacity + self._live:
            self._collect()
        try:
            return operation(*operands)
        except DDMemoryError:
            self._collect()
            return operation(*operands)

    def _collect(self) -> None:
        self._manager.gc()
        self._live = self._manager.num_inner_nodes()

    def _pace(self) -> Generator[None, None, None]:
        """After each operation."""
        before, self._seen = self._seen, self._manager.approx_num_inner_nodes()
        self._job.statistics["nodes"] = max(self._seen, self._job.statistics.get("nodes", 0))
        if self._job.spend(_OPERATION_STEPS + _NODE_STEPS * abs(self._seen - before)):
            yield

    def _conjoin(self, all: Iterable[BDDFunction]) -> Generator[None, None, BDDFunction]:
        result = self._manager.true()
        for each in sorted(all, key=lambda each: -(each.node_level() or 0)):
            result = self._apply(and_, result, each)
            yield from self._pace()
        return result

    def _build(self) -> Generator[None, None, list[tuple[BDDFunction, int]]]:
        """Each conjunct, with a bit for each of the existentials that it may read."""
        layout, built = self._layout, dict(self._inputs)
        reads = dict.fromkeys(built, 0) | {v: 1 << at for at, v in enumerate(layout.existentials)}

        def of(literal: int) -> BDDFunction:
            return built[literal] if literal > 0 else self._apply(invert, built[-literal])

        for gate in layout.needed:
            kind, *operands = layout.gates.gate(gate)
            if kind == GATE_KINDS["and"]:
                built[gate] = yield from self._conjoin(map(of, operands))
            else:
                operation = xor if kind == GATE_KINDS["xor"] else BDDFunction.ite
                built[gate] = self._apply(operation, *map(of, operands))
            reads[gate] = 0
            for operand in operands:
                reads[gate] |= reads[abs(operand)]
            yield from self._pace()
        return [(of(literal), reads[abs(literal)]) for literal in layout.conjuncts]

    def _cofactor(self, function: BDDFunction, literal: int) -> BDDFunction:
        variable = self._inputs[abs(literal)]
        fact = variable if literal > 0 else self._apply(invert, variable)
        return self._apply(function.apply_exists, BooleanOperator.AND, fact, variable)

    def _choose(self, joined: BDDFunction, variable: int) -> BDDFunction:
        """A function for the input. Where both values will do, or neither, it is a don't care.

        Coudert and Madre's `restrict` then leaves little more than the rule for a game's state.
        """

        @cache
        def restrict(function: BDDFunction, care: BDDFunction) -> BDDFunction:
            own, other = function.node_level(), care.node_level()
            if own is None or other is None:
                return function
            checkpoint()
            top = min(own, other)
            high, low = (own == top and function.cofactors()) or (function, function)
            if_high, if_low = (other == top and care.cofactors()) or (care, care)
            if not if_high.satisfiable() or not if_low.satisfiable():
                return restrict(high, if_high) if if_high.satisfiable() else restrict(low, if_low)
            if own != top:
                return restrict(function, self._apply(or_, if_high, if_low))
            branches = restrict(high, if_high), restrict(low, if_low)
            return self._apply(self._manager.var(top).ite, *branches)

        plain = self._cofactor(joined, variable)
        try:
            return restrict(plain, self._apply(xor, plain, self._cofactor(joined, -variable)))
        except (DDMemoryError, RecursionError):
            return plain
        finally:
            restrict.cache_clear()  # it is in a cycle, and would keep its nodes

    def _exists(
        self, conjuncts: list[tuple[BDDFunction, int]]
    ) -> Generator[None, None, list[BDDFunction]]:
        """A conjunct waits in the bucket of its last existential."""
        variables = self._layout.existentials
        buckets: list[list[BDDFunction]] = [[] for _ in range(len(variables) + 1)]
        reads = [0] * len(buckets)

        def put(function: BDDFunction, bits: int) -> None:
            buckets[bits.bit_length()].append(function)
            reads[bits.bit_length()] |= bits

        while conjuncts:
            put(*conjuncts.pop())
        for at, variable in reversed(list(enumerate(variables))):
            joined = yield from self._conjoin(buckets.pop())
            if self._job.certifies:
                self._functions[self._layout.variables[variable]] = [self._choose(joined, variable)]
            put(self._apply(joined.exists, self._inputs[variable]), reads.pop() & ~(1 << at))
            yield from self._pace()
        return buckets[0]

    def _forall(
        self, variable: int, conjuncts: list[BDDFunction]
    ) -> Generator[None, None, list[BDDFunction]]:
        left, if_true = [], []
        for each in conjuncts:
            low, high = self._cofactor(each, -variable), self._cofactor(each, variable)
            left += [low, high] if self._layout.expands else [self._apply(and_, low, high)]
            if_true.append(high)
            yield from self._pace()
        if self._job.certifies:
            self._functions[-self._layout.variables[variable]] = if_true
        return list(dict.fromkeys(left))

    def _export(self, roots: list[BDDFunction]) -> Generator[None, None, list[int]]:
        """Their numbers among the nodes that the kernel gets."""
        numbers, pending = self._numbers, list(roots)
        while pending:
            if (node := pending.pop()) in numbers:
                continue
            high, low = node.cofactors() or (node, node)  # the constants have their numbers
            if missing := [child for child in (low, high) if child not in numbers]:
                pending += [node, *missing]
                continue
            numbers[node] = len(numbers)
            variable = self._layout.variables[self._layout.order[node.node_level() or 0]]
            self._nodes.extend((variable, numbers[low], numbers[high]))
            if self._job.spend(2 * _OPERATION_STEPS):
                yield
        return [numbers[root] for root in roots]
