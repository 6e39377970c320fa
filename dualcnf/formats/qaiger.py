"""QAIGER: a circuit with one output, whose inputs have a quantifier level before their names."""

import re
from array import array
from functools import reduce
from time import perf_counter

from dualcnf.core.circuit import GATE_KINDS, Circuit, Labels, as_circuit
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Rows
from dualcnf.formats.aiger import AigerFile, Graph, gate_rows, read_aiger, write_aiger
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source

_SYMBOL = re.compile(r"([0-9]{1,10})(?:\s+(.*))?")
_PLAIN = "dualcnf: all inputs are existential"  # the comment of a file with no levels


def read_qaiger(source: Source) -> Circuit:
    """Each input and gate keeps its AIGER index as its number."""
    start, file = perf_counter(), read_aiger(source)
    graph = file.graph
    if len(graph.outputs) != 1 and not (graph.outputs and graph.comment == _PLAIN):
        cause = f"a QAIGER formula has one output, not {len(graph.outputs)}; is this a certificate?"
        raise source.error(cause, 1)
    numbers, gates, literal = gate_rows(file, source)
    levels, names = _read_symbols(file, numbers[1:], source)
    output = graph.outputs[0][0]
    rows = array("i", [GATE_KINDS["or"], numbers[0], 0] * (min([output, *graph.gates]) < 2)) + gates
    prefix = Prefix(("ea"[levels[v] % 2], [v]) for v in sorted(levels, key=levels.__getitem__))
    origin = Origin(source.name, len(numbers) - 1, len(graph.gates) // 2, perf_counter() - start)
    labels = Labels(names, prefix.outermost()[1], {}, levels)
    return Circuit(prefix, Rows(memoryview(rows)), literal(output), labels, origin)


def _read_symbols(
    file: AigerFile, numbers: list[int], source: Source
) -> tuple[dict[int, int], dict[int, str]]:
    """The level and the name of each input."""
    levels: dict[int, int] = {}
    variables: dict[str, int] = {}
    for index, (variable, symbol) in enumerate(zip(numbers, file.graph.inputs, strict=False)):
        line = file.lines.get(f"i{index}", file.last_line)
        symbol = f"0 {symbol or ''}" if file.graph.comment == _PLAIN else symbol
        if not (found := _SYMBOL.fullmatch(symbol or "")):
            cause = f"input {index} has no quantifier level, as in 'i{index} 1 x'"
            raise source.error(cause + "; plain AIGER needs --exists", line)
        levels[variable] = int(found[1])
        if variables.setdefault(found[2] or str(variable), variable) != variable:
            raise source.error(f"two inputs are named {found[2] or variable}", line)
    return levels, {variable: name for name, variable in variables.items() if name != str(variable)}


def write_qaiger(qbf: Qbf, write: Write, *, binary: bool) -> None:
    circuit = as_circuit(qbf)
    parts = circuit.inputs, circuit._gates, [circuit._output], circuit.names
    write_gates_as_aiger(*parts, write, binary=binary, plain=False)


def write_gates_as_aiger(
    prefix: Prefix,
    rows: Rows,
    outputs: list[int],
    names: dict[int, str],
    write: Write,
    *,
    binary: bool,
    plain: bool,
) -> None:
    """The first output is the formula's. A `plain` file has no levels, for tools that know none."""
    outermost = int(prefix.outermost()[0] == "a")  # odd levels are universal
    levels = {v: level for level, (_, block) in enumerate(prefix, outermost) for v in block}
    edges = {variable: 2 * node for node, variable in enumerate(levels, 1)}
    gates = array("i")

    def edge(literal: int) -> int:
        return edges[abs(literal)] ^ (literal < 0)

    def both(a: int, b: int) -> int:
        if a == 1:
            return b
        gates.extend((a, b))
        return 2 * len(levels) + len(gates)

    for kind, variable, *inputs in rows:
        operands = list(map(edge, inputs))
        if kind in (GATE_KINDS["and"], GATE_KINDS["or"]):
            negate = kind == GATE_KINDS["or"]
            edges[variable] = reduce(both, (each ^ negate for each in operands), 1) ^ negate
        else:
            test, then = operands[0], operands[1] ^ (kind == GATE_KINDS["xor"])
            edges[variable] = both(both(test, then) ^ 1, both(test ^ 1, operands[-1]) ^ 1) ^ 1
    symbols = [
        names.get(v, f"x{v}") if plain else f"{level} {names.get(v, v)}"
        for v, level in levels.items()
    ]
    ends = [(edge(x), f"x{x}" if at else None) for at, x in enumerate(outputs)]
    write_aiger(Graph(symbols, gates, ends, _PLAIN * plain), write, binary=binary)
