"""AIGER as a formula. QAIGER's symbols give the prefix; for plain AIGER, the user does."""

import re
from collections.abc import Iterable
from numbers import Integral
from time import perf_counter
from typing import Any

from dualcnf.core.arguments import MAX_VARIABLE, is_number, items
from dualcnf.core.circuit import GATE_KINDS, Circuit, as_circuit
from dualcnf.core.errors import InputError
from dualcnf.core.names import Names
from dualcnf.core.netlist import Netlist, Port, buses, distinct, port_names
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin, Qbf
from dualcnf.core.rows import Rows
from dualcnf.formats.aiger import and_inverter, read_aiger, write_aiger
from dualcnf.formats.bound import bound_comment, without_bound
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source

Parameters = int | str | Iterable[str]

_SYMBOL = re.compile(r"([0-9]{1,10})(?:\s+(.*))?")
_PLAIN = "dualcnf: all inputs are existential"  # the comment of a file with no levels


def read_qaiger(source: Source) -> Circuit:
    start, (netlist, _, lines, last_line) = perf_counter(), read_aiger(source)
    gates, output = _goal(netlist, source)
    levels, symbols = {}, []
    for at, (symbol, variable) in enumerate(netlist.inputs):
        symbol = f"0 {symbol or ''}" if _PLAIN in netlist.comments else symbol
        if not (found := _SYMBOL.fullmatch(symbol or "")):
            cause = f"input {at} has no quantifier level, as in 'i{at} 1 x'"
            cause += "; plain AIGER needs --exists, with a number of inputs or their names"
            raise source.error(cause, lines.get(f"i{at}", last_line))
        levels[variable] = int(found[1])
        symbols.append(found[2] or str(variable))
    names = {v: name for v, name in zip(levels, distinct(symbols), strict=True) if name != str(v)}
    size, false = len(netlist.gates) - 1, gates.flat[1]
    if false not in (abs(x) for row in ([0, 0, output], *gates) for x in row[2:]):
        gates = Rows(gates.flat[3:])  # a constant that nothing reads is no gate of the file
    prefix = Prefix(("ea"[levels[v] % 2], [v]) for v in sorted(levels, key=levels.__getitem__))
    origin = Origin(source.name, len(levels) + size, size, perf_counter() - start)
    moves = without_bound(prefix.outermost()[1], {}, list(netlist.comments))
    return Circuit(prefix, gates, output, Labels(names, moves, {}, levels), origin)


def read_parameters(source: Source, exists: Parameters) -> Circuit:
    """Plain AIGER as: some values of the parameters meet its goal on all other inputs."""
    start, netlist = perf_counter(), read_aiger(source).netlist
    gates, output = _goal(netlist, source)
    numbers, names = [v for _, v in netlist.inputs], port_names(netlist.inputs, "i")
    chosen = sorted(numbers[place] for place in _chosen(exists, netlist.inputs, names, source))
    prefix = Prefix([("e", chosen), ("a", sorted(set(numbers).difference(chosen)))])
    whole = (pair for pair in buses(names).items() if max(pair[1]) == len(pair[1]) - 1)
    vectors = {name: [numbers[place] for place in bits.values()] for name, bits in whole}
    spoken = Names(dict(zip(numbers, names, strict=True)), vectors)
    labels = Labels(spoken, prefix.outermost()[1], {}, {}, unordered=True)
    size = len(netlist.gates) - 1
    origin = Origin(source.name, len(numbers) + size, size, perf_counter() - start)
    return Circuit(prefix, gates, output, labels, origin)


def _goal(netlist: Netlist, source: Source) -> tuple[Rows, int]:
    """No bad state, or else the one output; wherever the constraints hold."""
    outputs = netlist.outputs[: 1 if _PLAIN in netlist.comments else None]
    if len(outputs) != 1 and not netlist.bad:
        cause = f"a formula has one output or some bad states, not {len(outputs)} outputs"
        raise source.error(f"{cause}; is this a certificate?", 1)
    if not netlist.bad and not netlist.constraints:
        return netlist.gates, outputs[0][1]
    if (good := netlist.gates.flat[1] + 1) >= MAX_VARIABLE:
        raise source.error("no room for the properties' gates; renumber the nodes", 1)
    wanted = [-x for _, x in netlist.bad] or [outputs[0][1]]
    excuses = [-x for _, x in netlist.constraints]
    rows = [GATE_KINDS["and"], good, *wanted], [GATE_KINDS["or"], good + 1, good, *excuses]
    return netlist.gates.extended(Rows.pack(rows)), good + 1


def _chosen(exists: Any, inputs: list[Port], names: list[str], source: Source) -> Iterable[int]:
    """Their places. A symbol stands for every input that has it, and `x` for each `x[i]`."""
    if is_number(exists, Integral):
        if not 0 <= exists <= len(names):
            raise source.error(f"the circuit has {len(names)} inputs, so not {exists} of them", 1)
        return range(exists)
    places: dict[str, set[int]] = {}
    for place, ((symbol, _), name) in enumerate(zip(inputs, names, strict=True)):
        for word in (name, symbol or name, *buses([symbol or name])):
            places.setdefault(word, set()).add(place)
    words = exists.split(",") if isinstance(exists, str) else exists
    wanted = [str(word).strip() for word in items(words, "a number of inputs, or their names")]
    for name in (name for name in wanted if name not in places):
        raise InputError(f"the circuit has no input named {name!r}", source.name)
    return {place for name in wanted for place in places[name]}


def write_qaiger(qbf: Qbf, write: Write, *, binary: bool) -> None:
    circuit = as_circuit(qbf)
    nodes = {abs(v): node for node, v in enumerate(circuit.inputs.flat, 1)}
    inputs = _levelled(circuit.inputs, circuit.names)
    graph = and_inverter(Netlist(inputs, circuit._gates, [(None, circuit._output)]))
    write_aiger(*graph, bound_comment(circuit, nodes), write, binary=binary)


def write_recovered(
    prefix: Prefix, gates: Rows, outputs: list[int], names: dict[int, str], write: Write
) -> None:
    """The first output is the formula's. With no universal there are no levels, for plain tools."""
    plain = min(prefix.flat, default=0) >= 0
    inputs: list[Port] = [(names.get(v, f"x{v}"), v) for v in prefix.flat]
    ends = [(f"x{x}" if at else "o0" * plain or None, x) for at, x in enumerate(outputs)]
    graph = and_inverter(Netlist(inputs if plain else _levelled(prefix, names), gates, ends))
    write_aiger(*graph, [_PLAIN] * plain, write, binary=True)


def _levelled(prefix: Prefix, names: dict[int, str]) -> list[Port]:
    levels = enumerate(prefix, int(prefix.outermost()[0] == "a"))  # odd ones are universal
    return [(f"{level} {names.get(v, v)}", v) for level, (_, block) in levels for v in block]
