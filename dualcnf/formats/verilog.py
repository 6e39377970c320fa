"""Strategies as a Verilog module, with the ports of their AIGER file."""

import re
from collections.abc import Iterator

from dualcnf.core.circuit import spell
from dualcnf.core.strategy import Strategy
from dualcnf.formats.certificate import RESULT
from dualcnf.formats.sink import Write, write_lines

# An escaped identifier may hold more, but tools look for comments, strings and macros first.
_UNSAFE = re.compile(r"[^A-Za-z0-9_.\[\]]")


def write_verilog(strategy: Strategy, write: Write) -> None:
    inputs = [spell(variable, strategy._names) for variable in strategy.inputs]
    outputs = {spell(v, strategy._names): edge for v, edge in strategy._outputs.items()}
    taken, wire, result = {*inputs, *outputs}, "n", RESULT
    while any(name.startswith(wire) and name[len(wire) :].isdigit() for name in taken):
        wire += "_"
    while result in taken:
        result += "_"
    if strategy.value is not None:
        outputs[result] = int(strategy.value)
    ports = [*map(_escape, inputs), *map(_escape, outputs)]

    def signal(edge: int) -> str:
        if edge < 2:
            return f"1'b{edge}"
        node = edge >> 1
        return "~" * (edge & 1) + (ports[node - 1] if node <= len(inputs) else f"{wire}{node}")

    def lines() -> Iterator[str]:
        yield "module strategy ("
        yield from (f"  {port}{',' * (at < len(ports))}" for at, port in enumerate(ports, 1))
        yield ");"
        yield from (f"  input {port};" for port in ports[: len(inputs)])
        yield from (f"  output {port};" for port in ports[len(inputs) :])
        yield from (f"  wire {wire}{node};" for node, _, _ in strategy._each_gate())
        for node, a, b in strategy._each_gate():
            yield f"  assign {wire}{node} = {signal(a)} & {signal(b)};"
        yield from (f"  assign {_escape(name)}= {signal(edge)};" for name, edge in outputs.items())
        yield "endmodule"

    write_lines(write, lines())


def _escape(name: str) -> str:
    """Any other character becomes its bytes, as in a URL."""
    text = _UNSAFE.sub(lambda c: "".join(f"%{byte:02X}" for byte in c[0].encode()), name)
    return f"\\{text} "
