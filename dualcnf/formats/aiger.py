"""Strategies as AIGER, in text or binary form, in either dialect of `docs/certificates.md`."""

from collections.abc import Iterable
from itertools import islice

from dualcnf.formats.sink import Write
from dualcnf.model.circuit import spell
from dualcnf.model.errors import InputError
from dualcnf.model.strategy import Strategy

STYLES = ("caqe", "qbfcert")
RESULT = "result"


def write_aiger(strategy: Strategy, write: Write, binary: bool, style: str) -> None:
    if style not in STYLES:
        raise InputError(f"unknown style {style!r}; choose from {', '.join(STYLES)}")
    if style == "qbfcert" and not binary:
        return _write_by_variable(strategy, write)
    outputs = [(spell(v, strategy._names), edge) for v, edge in strategy._outputs.items()]
    # A variable of that name would otherwise be taken for the result.
    if (style == "caqe" or RESULT in strategy._names.values()) and strategy.value is not None:
        outputs.append((RESULT, int(strategy.value)))
    count, gates = len(strategy.inputs), strategy.gates
    _lines(
        write, [f"{'aig' if binary else 'aag'} {count + gates} {count} 0 {len(outputs)} {gates}"]
    )
    _lines(write, [] if binary else range(2, 2 * count + 1, 2))
    _lines(write, (edge for _, edge in outputs))
    if binary:
        deltas = bytearray()
        for node, a, b in strategy._each_gate():
            for delta in (2 * node - max(a, b), abs(a - b)):
                while delta > 127:
                    deltas.append(delta & 127 | 128)
                    delta >>= 7
                deltas.append(delta)
        write(bytes(deltas))
    else:
        _lines(write, (f"{2 * node} {b} {a}" for node, a, b in strategy._each_gate()))
    _lines(
        write, (f"i{index} {spell(v, strategy._names)}" for index, v in enumerate(strategy.inputs))
    )
    _lines(write, (f"o{index} {name}" for index, (name, _) in enumerate(outputs)))
    return None


def _write_by_variable(strategy: Strategy, write: Write) -> None:
    inputs, outputs = strategy.inputs, strategy._outputs
    largest = max([0, *inputs, *outputs])
    nodes = [0, *inputs, *range(largest + 1, largest + 1 + strategy.gates)]

    def edge(old: int) -> int:
        return 2 * nodes[old >> 1] + (old & 1)

    gates = strategy.gates + len(outputs)
    _lines(write, [f"aag {largest + strategy.gates} {len(inputs)} 0 {len(outputs)} {gates}"])
    _lines(write, (2 * variable for variable in (*inputs, *outputs)))
    _lines(write, (f"{edge(2 * n)} {edge(b)} {edge(a)}" for n, a, b in strategy._each_gate()))
    _lines(write, (f"{2 * variable} {edge(output)} 1" for variable, output in outputs.items()))


def _lines(write: Write, lines: Iterable[object]) -> None:
    remaining = iter(lines)
    while text := "".join(f"{line}\n" for line in islice(remaining, 10_000)):
        write(text.encode())
