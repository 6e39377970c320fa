"""Checks a strategy against the input alone: its dependencies, and then one SAT call."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count, repeat

from dualcnf.certificates.clauses import Blocks
from dualcnf.model.circuit import Circuit, inputs_of, names_of, spell
from dualcnf.model.limits import paced
from dualcnf.model.qbf import Qbf
from dualcnf.model.sat import find_model
from dualcnf.model.strategy import Strategy
from dualcnf.model.verdict import Violation

_FREQUENT = 16  # clauses with one literal, from which they are falsified together
_FAN_IN = 64  # of the tree that picks a false clause


def check_strategy(qbf: Qbf, strategy: Strategy) -> str:
    value = check_dependencies(qbf, strategy)
    # SAT variables: 1 is false, then the graph's nodes, then the formula's variables.
    nodes = 1 + len(strategy.inputs) + strategy.gates
    image = {variable: node for node, variable in enumerate(strategy.inputs, 2)}
    moves = set(_order(qbf))  # a function for a gate is passed over: its clauses decide it
    image |= {v: _literal(edge) for v, edge in strategy._outputs.items() if v in moves}
    for signed in qbf.prefix.flat:
        if abs(signed) not in image:  # with no function, even the winner's variable may be anything
            image[abs(signed)] = nodes = nodes + 1

    def losing_play() -> Iterator[list[int]]:
        yield [-1]
        for node, a, b in strategy._each_gate():
            gate, x, y = node + 1, _literal(a), _literal(b)
            yield from ([-gate, x], [-gate, y], [gate, -x, -y])
        matrix = []
        for row, of_gate in zip(qbf.clauses, _gate_owners(qbf), strict=False):
            clause = [image[x] if x > 0 else -image[-x] for x in row]
            if of_gate or not value:
                yield clause
            else:
                matrix.append(clause)
        if value:
            yield from _some_false(matrix, count(nodes + 1))

    model = find_model(losing_play())
    if model is not None:
        true = {literal for literal in model if literal > 0}
        holds = (image[v] in true or (image[v] < 0 and -image[v] not in true) for v in _order(qbf))
        play = [
            spell(v if held else -v, names_of(qbf))
            for v, held in zip(_order(qbf), holds, strict=True)
        ]
        raise Violation(f"the strategy loses this play: {' '.join(play)}")
    kind = "true, by Skolem" if value else "false, by Herbrand"
    return f"the formula is {kind} functions (AND gates: {strategy.gates:,})"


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
    blocks, names = Blocks(inputs_of(qbf)), names_of(qbf)
    known = dict(blocks.index)  # the block with which a variable's value is known
    for _, gate, *inputs in qbf._gates if isinstance(qbf, Circuit) else ():
        known[gate] = max((known[abs(literal)] for literal in inputs), default=-1)
    value = strategy.value
    for variable, is_output in chain(
        zip(strategy.outputs, repeat(True)), zip(strategy.inputs, repeat(False))
    ):
        if variable not in known:
            if not qbf._origin.declares or variable > qbf._origin.variables:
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
        dense = {abs(variable): number for number, variable in enumerate(qbf.prefix.flat, 1)}
        clauses = ([dense[x] if x > 0 else -dense[-x] for x in clause] for clause in qbf.clauses)
        return find_model(clauses) is not None
    return value


def _order(qbf: Qbf) -> Iterator[int]:
    return map(abs, inputs_of(qbf).flat)


def _gate_owners(qbf: Qbf) -> Iterable[int]:
    """The gates of a circuit are nobody's move: they simply hold."""
    return qbf._encoding["owners"] if isinstance(qbf, Circuit) else repeat(0)


def _literal(edge: int) -> int:
    return -(edge >> 1) - 1 if edge & 1 else (edge >> 1) + 1
