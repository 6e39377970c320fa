"""Checks a strategy against the input alone: its dependencies, and then one SAT call."""

from collections.abc import Iterable, Iterator
from itertools import repeat

from dualcnf.certificates.clauses import Blocks
from dualcnf.model.circuit import Circuit, inputs_of, names_of, spell
from dualcnf.model.qbf import Qbf
from dualcnf.model.sat import find_model
from dualcnf.model.strategy import Strategy
from dualcnf.model.verdict import Violation


def check_strategy(qbf: Qbf, strategy: Strategy) -> str:
    value = check_dependencies(qbf, strategy)
    # SAT variables: 1 is false, then the graph's nodes, then the formula's variables.
    nodes = 1 + len(strategy.inputs) + strategy.gates
    image = {variable: node for node, variable in enumerate(strategy.inputs, 2)}
    image |= {variable: _literal(edge) for variable, edge in strategy._outputs.items()}
    for signed in qbf.prefix.flat:
        if abs(signed) not in image:  # with no function, even the winner's variable may be anything
            image[abs(signed)] = nodes = nodes + 1

    def losing_play() -> Iterator[list[int]]:
        yield [-1]
        for node, a, b in strategy._each_gate():
            gate, x, y = node + 1, _literal(a), _literal(b)
            yield from ([-gate, x], [-gate, y], [gate, -x, -y])
        selectors: list[int] = []  # each says that its clause is false
        for row, of_gate in zip(qbf.clauses, _gate_owners(qbf), strict=False):
            clause = [image[x] if x > 0 else -image[-x] for x in row]
            if of_gate or not value:
                yield clause
            else:
                selectors.append(nodes + 1 + len(selectors))
                yield from ([-selectors[-1], -x] for x in clause)
        if value:
            yield selectors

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


def check_dependencies(qbf: Qbf, strategy: Strategy) -> bool:
    """Returns the value that the strategy claims."""
    blocks = Blocks(inputs_of(qbf))
    roles = [(v, True) for v in strategy.outputs] + [(v, False) for v in strategy.inputs]
    value, names = strategy.value, names_of(qbf)
    for variable, is_output in roles:
        if variable not in blocks.index:
            raise Violation(f"the formula has no variable {variable}")
        implied = (variable in blocks.universals) != is_output
        if value not in (None, implied):
            role = "an output, but the opponent's" if is_output else "an input, but the winner's"
            raise Violation(f"variable {spell(variable, names)} is {role}")
        value = implied

    # For each node, the block and name of the innermost variable that it reads.
    reads = [(-1, 0), *((blocks.index[v], v) for v in strategy.inputs)]
    for _, a, b in strategy._each_gate():
        reads.append(max(reads[a >> 1], reads[b >> 1]))
    for variable, edge in strategy._outputs.items():
        block, source = reads[edge >> 1]
        if block > blocks.index[variable]:
            reader, late = spell(variable, names), spell(source, names)
            raise Violation(f"the function of {reader} reads {late}, which is played later")
    # With no variable in it, a strategy belongs to the player who has none, if one has any.
    if value is None and blocks.index:
        return bool(blocks.universals)
    if value is None:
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
