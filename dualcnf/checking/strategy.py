"""Checks a strategy against the input alone: its dependencies, and then one SAT call."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, count, repeat

from dualcnf.checking.clauses import Blocks
from dualcnf.checking.nearby import follows
from dualcnf.checking.query import query
from dualcnf.checking.refutation import Refuter
from dualcnf.core.limits import paced
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.sat import SatSolver, find_model, renumbered
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Violation

_FREQUENT = 16  # clauses with one literal, from which they are falsified together
_BRIEFLY = 200  # conflicts, before a hint is taken up
_FAN_IN = 64  # of the tree that picks a false clause


class LosingPlay:
    """Clauses whose models are the plays that a strategy loses.

    SAT variables: 1 is false, then the graph's nodes, then the formula's variables.
    """

    def __init__(self, qbf: Qbf, strategy: Strategy, value: bool) -> None:
        self._qbf, self._strategy, self._value = qbf, strategy, value
        self.holds: list[bool] = []  # by clause, once `clauses` has run: no play falsifies it
        self.fresh = count(2 + len(strategy.inputs) + strategy.gates)
        self.image = {variable: node for node, variable in enumerate(strategy.inputs, 2)}
        moves = set(_order(qbf))  # a function for a gate is passed over: its clauses decide it
        self.image |= {v: _literal(edge) for v, edge in strategy._outputs.items() if v in moves}
        for variable in map(abs, qbf.prefix.flat):
            if variable not in self.image:  # with no function, even the winner's may be anything
                self.image[variable] = next(self.fresh)

    def clauses(self) -> Iterator[list[int]]:
        yield [-1]
        gates = {n + 1: (_literal(a), _literal(b)) for n, a, b in self._strategy._each_gate()}
        for gate, (x, y) in gates.items():
            yield from ([-gate, x], [-gate, y], [gate, -x, -y])
        image, doubtful = self.image, []
        for row, of_gate in zip(self._qbf.clauses, self._qbf._owners, strict=True):
            clause = [image[x] if x > 0 else -image[-x] for x in row]
            if of_gate or not self._value:
                yield clause
                holds = True
            else:
                holds = follows([1, *clause], gates)
            self.holds.append(holds)
            if not holds:
                doubtful.append(clause)
        if self._value:
            yield from _some_false(doubtful, self.fresh)


def check_strategy(qbf: Qbf, strategy: Strategy) -> str:
    value = check_dependencies(qbf, strategy)
    play = LosingPlay(qbf, strategy, value)
    with SatSolver(play.clauses(), hard=True) as solver:
        is_open = strategy._is_tree and solver.solve(_BRIEFLY) is None
        model = None if is_open and _wins_as_tree(qbf, strategy, value) else solver.solve_fully()
    if model is not None:
        true, names = set(model), qbf.names
        moves = (spell(v if is_true(play.image[v], true) else -v, names) for v in _order(qbf))
        raise Violation(f"the strategy loses this play: {' '.join(moves)}")
    kind = "true, by Skolem" if value else "false, by Herbrand"
    return f"the formula is {kind} functions (AND gates: {strategy.gates:,})"


def _wins_as_tree(qbf: Qbf, strategy: Strategy, value: bool) -> bool:
    clauses = list(paced(query(qbf, strategy, value)))
    with Refuter.of_query(clauses, strategy, value, logs=False) as refuter:
        return refuter.refutes()


def is_true(literal: int, model: set[int]) -> bool:
    """A variable that the model lacks is false."""
    return (abs(literal) in model) == (literal > 0)


def _some_false(clauses: list[list[int]], fresh: Iterator[int]) -> Iterator[list[int]]:
    """Clauses that say that one of these is false.

    With a selector for each, a solver would walk a wide gate's circuit once for each of its
    clauses. So those that share a frequent literal go under one selector, which falsifies it once.
    """
    uses = Counter(chain.from_iterable(paced(clauses)))
    groups: dict[int, list[list[int]]] = defaultdict(list)
    for clause in paced(clauses):
        shared = max(clause, key=uses.__getitem__, default=0)
        shared = shared if uses[shared] >= _FREQUENT else 0
        groups[shared].append([literal for literal in clause if literal != shared])

    def either(options: list[int], selector: int) -> Iterator[list[int]]:
        while len(options) > _FAN_IN:
            parts = [options[at : at + _FAN_IN] for at in range(0, len(options), _FAN_IN)]
            options = [next(fresh) for _ in parts]
            yield from ([-option, *part] for option, part in zip(options, parts, strict=True))
        yield [-selector, *options]

    selectors = []
    for shared, rests in groups.items():
        options = [-rest[0] if len(rest) == 1 else next(fresh) for rest in rests]
        for option, rest in zip(options, rests, strict=True):
            yield from ([-option, -literal] for literal in rest if len(rest) > 1)
        selectors.append(next(fresh))
        yield from either(options, selectors[-1])
        if shared:
            yield [-selectors[-1], -shared]
    yield [root := next(fresh)]
    yield from either(selectors, root)


def check_dependencies(qbf: Qbf, strategy: Strategy) -> bool:
    """Returns the value that the strategy claims."""
    blocks, names = Blocks(qbf.inputs), qbf.names
    known = dict(blocks.index)  # the block with which a variable's value is known
    for _, gate, *inputs in qbf._gates:
        known[gate] = max((known[abs(literal)] for literal in inputs), default=-1)
    value = strategy.value
    for variable, is_output in chain(
        zip(strategy.outputs, repeat(True)), zip(strategy.inputs, repeat(False))
    ):
        if variable not in known:
            if variable > qbf._origin.declared:
                raise Violation(f"the formula has no variable {variable}")
            known[variable] = -1  # only the header counts it
        if variable not in blocks.index:  # that, or a gate, is neither player's
            continue
        implied = (variable in blocks.universals) != is_output
        if value not in (None, implied):
            role = "an output, but the opponent's" if is_output else "an input, but the winner's"
            raise Violation(f"variable {spell(variable, names)} is {role}")
        value = implied

    # For each node, the block and name of the innermost variable that it reads.
    reads = [(-1, 0), *((known[v], v) for v in strategy.inputs)]
    for _, a, b in strategy._each_gate():
        reads.append(max(reads[a >> 1], reads[b >> 1]))
    for variable, edge in strategy._outputs.items():
        block, source = reads[edge >> 1]
        if variable in blocks.index and block >= blocks.index[variable]:
            reader, late = spell(variable, names), spell(source, names)
            raise Violation(f"the function of {reader} reads {late}, which is played later")
    if value is None:  # with no function, it can only claim that every play has the same outcome
        return find_model(renumbered(qbf.clauses)) is not None
    return value


def _order(qbf: Qbf) -> Iterator[int]:
    return map(abs, qbf.inputs.flat)


def _literal(edge: int) -> int:
    return -(edge >> 1) - 1 if edge & 1 else (edge >> 1) + 1
