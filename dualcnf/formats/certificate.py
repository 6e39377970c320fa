"""Strategies as AIGER, in either dialect of `docs/certificates.md`."""

import re
from array import array

from dualcnf.core.strategy import Strategy
from dualcnf.formats.aiger import AigerFile, and_inverter, read_aiger, write_aiger
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

RESULT = "result"
_SYNTHESISED = "dualcnf synthesis 1"  # as a comment

_TREE = "dualcnf hint: game tree"
_NUMBER = re.compile(r"[1-9][0-9]{0,9}")
_LEVEL = re.compile(r"[0-9]+\s+(.*)")  # as QAIGER puts it before a name


def write_certificate(strategy: Strategy, write: Write, *, binary: bool, qbfcert: bool) -> None:
    comments = [_SYNTHESISED] * strategy._synthesised + [_TREE] * strategy._is_tree
    if qbfcert and not binary:
        _write_by_variable(strategy, write)
        return write_lines(write, ["c", *comments] if comments else [])

    def symbol(variable: int) -> str:
        name = strategy._names.get(variable, str(variable))
        return f"{strategy._levels[variable]} {name}" if strategy._levels else name

    gates, edges = strategy._gates, list(strategy._outputs.values())
    if qbfcert:  # certcheck renames an output's node to its variable, so each needs its own
        first = 1 + len(strategy.inputs) + strategy.gates
        gates = array("i", gates) + array("i", (x for edge in edges for x in (1, edge)))
        edges = [2 * node for node in range(first, first + len(edges))]
    outputs = [(symbol(v), [edge]) for v, edge in zip(strategy.outputs, edges, strict=True)]
    # A variable of that name would otherwise be taken for the result.
    if (not qbfcert or RESULT in strategy._names.values()) and strategy.value is not None:
        outputs.append((RESULT, [int(strategy.value)]))
    ports = {"i": [(symbol(v), list[int]()) for v in strategy.inputs], "o": outputs}
    return write_aiger(gates, ports, comments, write, binary=binary)


def _write_by_variable(strategy: Strategy, write: Write) -> None:
    inputs, outputs = strategy.inputs, strategy._outputs
    largest = max([0, *inputs, *outputs])
    nodes = [0, *inputs, *range(largest + 1, largest + 1 + strategy.gates)]

    def edge(old: int) -> int:
        return 2 * nodes[old >> 1] + (old & 1)

    gates = strategy.gates + len(outputs)
    write_lines(write, [f"aag {largest + strategy.gates} {len(inputs)} 0 {len(outputs)} {gates}"])
    write_lines(write, (2 * variable for variable in (*inputs, *outputs)))
    write_lines(write, (f"{edge(2 * n)} {edge(b)} {edge(a)}" for n, a, b in strategy._each_gate()))
    write_lines(write, (f"{2 * variable} {edge(output)} 1" for variable, output in outputs.items()))


def read_certificate(source: Source, numbers: dict[str, int]) -> Strategy:
    """`numbers` has the variable for each name that the formula uses."""
    file = read_aiger(source)
    if file.netlist.bad or file.netlist.constraints:
        raise source.error("a certificate has no bad states and no constraints", 1)
    gates, ports = and_inverter(file.netlist)
    edges, synthesised = [edge for _, (edge,) in ports["o"]], _SYNTHESISED in file.netlist.comments
    inputs, outputs = _variables(
        file, source, numbers, not synthesised and edges[-1:] in ([0], [1])
    )
    if len({*inputs, *outputs}) < len(inputs) + len(outputs):
        raise source.error("two inputs or outputs stand for one variable", file.last_line)
    functions = dict(zip(outputs, edges, strict=True))
    result = functions.pop(0, None)
    if result not in (None, 0, 1):
        raise source.error(f"the output '{RESULT}' is not a constant", file.last_line)
    value = None if result is None else bool(result)
    is_tree = _TREE in file.netlist.comments
    return Strategy(value, inputs, gates, functions, _synthesised=synthesised, _is_tree=is_tree)


def _variables(
    file: AigerFile, source: Source, numbers: dict[str, int], ends_in_constant: bool
) -> tuple[list[int], list[int]]:
    """That of each input and output, and 0 for the result."""
    inputs, gates, outputs, *_ = file.netlist
    if not file.lines and not file.binary:
        if any(literal < 0 or literal == gates.flat[1] for _, literal in outputs):
            cause = "with no symbols, inputs and outputs must be plain variables"
            raise source.error(cause, file.last_line)
        return [v for _, v in inputs], [v for _, v in outputs]

    def variable(place: str, symbol: str | None) -> int:
        levelled = _LEVEL.fullmatch(symbol or "")
        for name in (symbol or "", levelled[1] if levelled else ""):
            if name in numbers or _NUMBER.fullmatch(name):
                return numbers.get(name) or int(name)
        cause = f"{place} is not named after a variable of the formula"
        raise source.error(cause, file.lines.get(place, file.last_line))

    def is_result(index: int, symbol: str | None) -> bool:
        # A circuit may have a variable of that name too, so the place decides.
        last = index == len(outputs) - 1 and ends_in_constant
        return (symbol or "").lower() == RESULT and (symbol not in numbers or last)

    return [variable(f"i{at}", symbol) for at, (symbol, _) in enumerate(inputs)], [
        0 if is_result(at, symbol) else variable(f"o{at}", symbol)
        for at, (symbol, _) in enumerate(outputs)
    ]
