"""A Verilog module, with the ports of the AIGER file. The bits `x[i]` make one bus."""

import re
from collections.abc import Iterator, Sequence

from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.names import spell
from dualcnf.core.netlist import Netlist, buses, distinct, port_names
from dualcnf.core.strategy import Strategy
from dualcnf.formats.aiger import and_inverter
from dualcnf.formats.certificate import RESULT
from dualcnf.formats.sink import Write, write_lines

# An escaped identifier may hold more, but tools look for comments, strings and macros first.
_UNSAFE = re.compile(r"[^A-Za-z0-9_.\[\]]")
_KEYWORDS = re.compile(  # of Verilog-2005, and those of SystemVerilog that may well be names
    r"always|and|assign|automatic|begin|(buf|not)(if[01])?|case[xz]?|cell|r?[cnp]mos|config|deassign"
    r"|def(ault|param)|design|disable|edge|else|end[a-z]*|event|for(ce|ever|k)?|function|generate"
    r"|genvar|(highz|pull|strong|supply|weak)[01]|if(none)?|inc(dir|lude)|initial|in(out|put)|join"
    r"|instance|integer|large|lib(list|rary)|localparam|(macro)?module|medium|nand|(neg|pos)edge"
    r"|x?n?or|(no)?showcancelled|output|parameter|primitive|pull(down|up)|pulsestyle_.*|real(time)?"
    r"|reg|release|repeat|r?tran(if[01])?|scalared|(un)?signed|small|spec(ify|param)|table|task|time"
    r"|tri([01]|and|or|reg)?|use|uwire|vectored|wait|wand|while|wire|wor"
    r"|bit|byte|class|const|do|final|int|logic|new|priority|ref|sequence|string|tagged|type|var"
)


def write_strategy(strategy: Strategy, write: Write) -> None:
    names = [spell(v, strategy._names) for v in (*strategy.inputs, *strategy.outputs)]
    edges, result = list(strategy._outputs.values()), RESULT
    while result in {*names, *buses(names)}:
        result += "_"
    if strategy.value is not None:
        names, edges = [*names, result], [*edges, int(strategy.value)]
    write_lines(write, _module("strategy", names, strategy._gates, edges))


def write_netlist(netlist: Netlist, write: Write) -> None:
    if netlist.latches or netlist.constraints:
        raise InputError("Verilog is written for gates alone; latches and constraints need AIGER")
    gates, ports = and_inverter(netlist)
    outputs = [*port_names(netlist.outputs, "o"), *port_names(netlist.bad, "b")]
    names = distinct([*port_names(netlist.inputs, "i"), *outputs])
    edges = [edge for kind in "ob" for _, (edge,) in ports[kind]]
    write_lines(write, _module("circuit", names, gates, edges))


def _module(title: str, names: list[str], gates: Sequence[int], edges: list[int]) -> Iterator[str]:
    """`names` are those of the inputs, and then one for each of the outputs' `edges`."""
    inputs = len(names) - len(edges)
    signals = list(map(escape, names))
    ports = [(signal, "") for signal in signals]  # by bit: its port, and that one's range
    for name, bits in buses(names).items():
        one_side = len({place < inputs for place in bits.values()}) == 1
        if one_side and max(bits) - min(bits) < len(bits):
            port = identifier(name), f"[{max(bits)}:{min(bits)}] "
            for index, place in bits.items():
                ports[place], signals[place] = port, f"{port[0]}[{index}]"
    wire = "n"
    while any(re.match(rf"{wire}\d", name) for name in names):
        wire += "_"

    def signal(edge: int) -> str:
        if edge < 2:
            return f"1'b{edge}"
        node = edge >> 1
        return "~" * (edge & 1) + (signals[node - 1] if node <= inputs else f"{wire}{node}")

    declared = {port: "input" if at < inputs else "output" for at, port in enumerate(ports)}
    yield f"module {title} ("
    yield ",\n".join(f"  {name}" for name, _ in declared)
    yield ");"  # Verilog-95, which is all that ABC reads
    yield from (f"  {side} {size}{name};" for (name, size), side in declared.items())
    for node, (a, b) in enumerate(paced(zip(gates[::2], gates[1::2], strict=True)), inputs + 1):
        yield f"  wire {wire}{node};\n  assign {wire}{node} = {signal(a)} & {signal(b)};"
    for name, edge in zip(signals[inputs:], edges, strict=True):
        yield f"  assign {name} = {signal(edge)};"
    yield "endmodule"


def identifier(name: str) -> str:
    """Plain where it can be, since ABC reads no bit of an escaped bus."""
    is_plain = name.isascii() and name.isidentifier() and not _KEYWORDS.fullmatch(name)
    return name if is_plain else escape(name)


def escape(name: str, unsafe: re.Pattern[str] = _UNSAFE) -> str:
    """Any other character becomes its bytes, as in a URL."""
    text = unsafe.sub(lambda c: "".join(f"%{byte:02X}" for byte in c[0].encode()), name)
    return f"\\{text} "
