"""A circuit as a function: AIGER with any outputs and latches, or QCIR without its prefix."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable
from numbers import Integral
from typing import Any, NamedTuple

from dualcnf.core.arguments import is_number, items
from dualcnf.core.circuit import GATE_KINDS, Circuit, Labels, spell
from dualcnf.core.errors import InputError
from dualcnf.core.names import Names
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin
from dualcnf.core.rows import Rows
from dualcnf.formats import suffixes
from dualcnf.formats.aiger import gate_rows, read_aiger
from dualcnf.formats.qcir import read_qcir
from dualcnf.formats.sniffing import format_of
from dualcnf.formats.source import Readable, Source, open_source

_BIT = re.compile(r"(.+)\[(0|[1-9][0-9]{0,8})\]")


class Latch(NamedTuple):
    number: int
    name: str
    following: int  # a literal
    reset: bool | None


class Netlist(NamedTuple):
    inputs: dict[int, str]  # by number
    latches: list[Latch]
    gates: Rows
    outputs: list[tuple[str, int]]
    false: int  # the number of a gate that stands for AIGER's constant


def read_netlist(given: Readable) -> Netlist:
    with open_source(given) as source:
        if (kind := format_of(source)) == suffixes.AIGER:
            return _of_aiger(source)
        if kind != suffixes.QCIR:
            raise source.error("expected a circuit in AIGER or QCIR", 1)
        circuit = read_qcir(source, prenex=False)
    inputs = {abs(v): spell(abs(v), circuit.names) for v in circuit.inputs.flat}
    return Netlist(inputs, [], circuit._gates, [("o0", circuit._output)], 0)


def _of_aiger(source: Source) -> Netlist:
    """Inputs, latches and gates keep their indices. One with no symbol is `i0`, `l0` or `o0`."""
    file = read_aiger(source, sequential=True)
    graph, (numbers, gates, literal) = file.graph, gate_rows(file, source)
    rows = array("i", [GATE_KINDS["or"], numbers[0], 0]) + gates
    first, last = (len(each) - len(file.resets) for each in (graph.inputs, graph.outputs))
    inputs = {numbers[at + 1]: name or f"i{at}" for at, name in enumerate(graph.inputs[:first])}
    ends = [(name, literal(edge)) for edge, name in graph.outputs]
    latches = [
        Latch(numbers[first + at + 1], name or f"l{at}", following, file.resets[at])
        for at, (name, following) in enumerate(ends[last:])
    ]
    outputs = [(name or f"o{at}", end) for at, (name, end) in enumerate(ends[:last])]
    return Netlist(inputs, latches, Rows(memoryview(rows)), outputs, numbers[0])


def read_parameters(source: Source, exists: int | str | Iterable[str]) -> Circuit:
    """Plain AIGER as: some values of the parameters make the output true on all other inputs."""
    if format_of(source) != suffixes.AIGER:
        raise source.error("only plain AIGER takes a list of existential inputs", 1)
    inputs, latches, gates, outputs, _ = _of_aiger(source)
    if latches or len(outputs) != 1:
        counts = f"{len(outputs)} outputs and {len(latches)} latches"
        raise source.error(f"a formula has one output and no latch, not {counts}", 1)
    if len(set(inputs.values())) < len(inputs):
        raise source.error("two inputs have one name", 1)
    vectors: dict[str, dict[int, int]] = defaultdict(dict)
    for number, name in inputs.items():
        if found := _BIT.fullmatch(name):
            vectors[found[1]][int(found[2])] = number
    chosen = _chosen(exists, inputs, vectors, source)
    prefix = Prefix([("e", chosen), ("a", sorted(inputs.keys() - set(chosen)))])
    taken = set(inputs.values())
    whole = {
        name: [bits[place] for place in range(len(bits))]
        for name, bits in vectors.items()
        if max(bits) == len(bits) - 1 and name not in taken
    }
    labels = Labels(Names(inputs, whole), prefix.outermost()[1], {}, {})
    origin = Origin(source.name, len(inputs) + len(gates) - 1, len(gates) - 1)
    return Circuit(prefix, gates, outputs[0][1], labels, origin)


def _chosen(
    exists: Any, inputs: dict[int, str], vectors: dict[str, dict[int, int]], source: Source
) -> list[int]:
    if isinstance(exists, Integral) and is_number(exists):
        if not 0 <= int(exists) <= len(inputs):
            raise source.error(f"the circuit has {len(inputs)} inputs, so not {exists} of them", 1)
        return list(inputs)[: int(exists)]
    words = exists.split(",") if isinstance(exists, str) else exists
    numbers, chosen = {name: number for number, name in inputs.items()}, set[int]()
    for word in items(words, "a number of inputs, or their names"):
        if (name := str(word).strip()) not in numbers and name not in vectors:
            raise InputError(f"the circuit has no input named {name!r}", source.name)
        chosen.update([numbers[name]] if name in numbers else vectors[name].values())
    return sorted(chosen)
