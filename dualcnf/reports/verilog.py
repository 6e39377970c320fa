"""The recovered circuit as Verilog, with an operator in place of each word's gates."""

import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from dualcnf.core.limits import paced
from dualcnf.core.netlist import distinct
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import Rows
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.verilog import escape
from dualcnf.meaning.words import Word

_UNSAFE = re.compile(r"[^A-Za-z0-9_.\[\]@]")
_FORMS = {
    "comparator": "{} > {}",
    "equality": "{} == {}",
    "multiplexer": "{2} ? {0} : {1}",
    "decoder": "1'b1 << {}",
}


def write_words(
    inputs: Prefix,
    rows: Rows,
    outputs: list[int],
    words: list[Word],
    names: dict[int, str],
    write: Write,
) -> None:
    """The rows are ANDs, among them one for each defined variable."""
    results = (abs(x) for word in words for x in word["result"])
    gates, negated, outputs = _under_own_numbers(rows, outputs, [*results, *names])
    sources, needed = _choose(gates, outputs, words)
    variables = [*map(abs, inputs.flat), *(v for v in gates if v in needed)]
    own = [names.get(v, f"x{v}") for v in variables]
    ports = [f"x{x}" if at else "o0" for at, x in enumerate(outputs)]
    own = [f"{name}_" if name in ports[1:] else name for name in own]
    used = sorted({sources[v] for v in needed if v in sources})
    labels = [f"{words[at]['kind']}{at}" for at in used]
    spelled = [escape(name, _UNSAFE) for name in distinct([*own, *ports, *labels])]
    wires = dict(zip(variables, spelled, strict=False))
    ports = spelled[len(own) : len(own) + len(ports)]
    buses = dict(zip(used, spelled[len(own) + len(ports) :], strict=True))

    def bit(literal: int) -> str:
        return "~" * (literal < 0) + wires[abs(literal)]

    def lines() -> Iterator[str]:
        given = spelled[: len(inputs.flat)]
        yield f"module formula ({', '.join([*given, *ports])});"
        for kind, block in inputs:
            player = "forall" if kind == "a" else "exists"
            yield f"  input {', '.join(map(bit, block))};  // {player}"
        yield f"  output {', '.join(ports)};"
        yield from (f"  wire {wires[v]};" for v in variables[len(given) :])
        for at, bus in buses.items():
            kind, result = words[at]["kind"], words[at]["result"]
            operands = [
                "{" + ", ".join(map(bit, each[::-1])) + "}" for each in words[at]["operands"]
            ]
            value = _FORMS[kind].format(*operands) if kind in _FORMS else " + ".join(operands)
            yield f"  wire [{len(result) - 1}:0] {bus}= {value};"
            for place, literal in enumerate(result):
                if abs(literal) in needed and sources[abs(literal)] == at:
                    yield f"  assign {bit(abs(literal))}= {'~' * (literal < 0)}{bus}[{place}];"
        for gate in (v for v in variables[len(given) :] if v not in sources):
            value = "& ".join(map(bit, gates[gate])) or "1'b1"
            yield f"  assign {bit(gate)}= {f'~({value})' if gate in negated else value};"
        yield from (f"  assign {port}= {bit(x)};" for port, x in zip(ports, outputs, strict=True))
        yield "endmodule"

    write_lines(write, lines())


def _under_own_numbers(
    rows: Rows, outputs: list[int], first: list[int]
) -> tuple[dict[int, list[int]], set[int], list[int]]:
    """A defined variable is listed as a copy of some gate. These take their gates' places.

    Returns the ANDs, those of them that are negated, and the outputs.
    """
    gates, images = {gate: operands for _, gate, *operands in rows}, dict[int, int]()
    negated = set()
    for variable in dict.fromkeys(first):
        if len(copied := gates.get(variable, [])) == 1 and len(gates.get(abs(copied[0]), ())) > 1:
            images |= {copied[0]: variable, -copied[0]: -variable}
            gates[variable] = gates.pop(abs(copied[0]))
            negated |= {variable} if copied[0] < 0 else set()
    renamed = {gate: [images.get(x, x) for x in operands] for gate, operands in gates.items()}
    return renamed, negated, [images.get(x, x) for x in outputs]


def _choose(
    gates: dict[int, list[int]], outputs: list[int], words: list[Word]
) -> tuple[dict[int, int], set[int]]:
    """By variable, the word that gives it; and the variables that are needed.

    A word that feeds its own operands stays gates, since tools would take it for a loop.
    """
    reads = {gate: list(map(abs, operands)) for gate, operands in gates.items()}
    usable = dict(enumerate(words))
    while True:
        sources = {abs(x): at for at, w in usable.items() for x in w["result"] if abs(x) in gates}
        graph = reads | {variable: [-1 - at] for variable, at in sources.items()}
        graph |= {-1 - at: [abs(x) for o in w["operands"] for x in o] for at, w in usable.items()}
        try:
            TopologicalSorter(graph).prepare()
            break
        except CycleError as error:
            usable = {at: word for at, word in usable.items() if -1 - at not in error.args[1]}
    needed, pending = set(), list(outputs)
    for node in paced(pending):
        if node not in needed:
            needed.add(node)
            pending += graph.get(node, ())
    return sources, needed
