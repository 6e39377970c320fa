"""AIGER 1.9, text or binary. `certificate.py` and `qaiger.py` give it a meaning."""

import io
import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.netlist import Netlist, Port
from dualcnf.core.rows import Rows
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

_MOST_BARE = 1 << 20  # inputs with no symbol, on which a binary file spends no byte
_AND, _OR, _XOR, _ = GATE_KINDS.values()

# By the letter of their symbols, the ports: each with its symbol, and the edges of its line.
Sections = Mapping[str, Sequence[tuple[str | None, Sequence[int]]]]


class AigerFile(NamedTuple):
    """Nodes keep their indices. The first row is the constant's, an OR of nothing above them all.

    Gates that no port needs are left out.
    """

    netlist: Netlist
    binary: bool
    lines: dict[str, int]  # of each symbol, such as "i0"
    last_line: int


def and_inverter(netlist: Netlist) -> tuple["array[int]", Sections]:
    """Two edges for each AND gate, and the ports. Node 0 is false; inputs and latches follow."""
    nodes = [number for _, number in (*netlist.inputs, *netlist.latches)]
    edges = {sign * v: 2 * node + (sign < 0) for node, v in enumerate(nodes, 1) for sign in (1, -1)}
    gates = array("i")

    def both(a: int, b: int) -> int:
        gates.extend((a, b))
        return 2 * len(nodes) + len(gates)

    for kind, gate, *literals in netlist.gates:
        operands = [edges[literal] ^ (kind == _OR) for literal in literals]
        if kind in (_AND, _OR):
            edge = (reduce(both, operands) if operands else 1) ^ (kind == _OR)
        else:
            test, then = operands[0], operands[1] ^ (kind == _XOR)
            edge = both(both(test, then) ^ 1, both(test ^ 1, operands[-1]) ^ 1) ^ 1
        edges[gate], edges[-gate] = edge, edge ^ 1
    latches = zip(netlist.latches, netlist.following, netlist.resets, strict=True)
    ends = {"o": netlist.outputs, "b": netlist.bad, "c": netlist.constraints}
    return gates, {
        "i": [(symbol, []) for symbol, _ in netlist.inputs],
        "l": [(symbol, [edges[after], edges[reset]]) for (symbol, _), after, reset in latches],
        **{kind: [(symbol, [edges[x]]) for symbol, x in ports] for kind, ports in ends.items()},
    }


def write_aiger(
    gates: Sequence[int], sections: Sections, comments: Sequence[str], write: Write, *, binary: bool
) -> None:
    """From what `and_inverter` gives."""
    ports = {kind: sections.get(kind, ()) for kind in "ilobc"}
    inputs, latches, outputs, *properties = map(len, ports.values())
    last, size = inputs + latches + len(gates) // 2, len(gates) // 2
    counts = [last, inputs, latches, outputs, size, *properties * any(properties)]
    write_lines(write, [_line(["aig" if binary else "aag", *counts])])
    for node, (_, edges) in enumerate([*ports["i"], *ports["l"]], 1):
        if line := [*[2 * node] * (not binary), *edges]:
            write(_line(line).encode() + b"\n")
    write_lines(write, (edges[0] for kind in "obc" for _, edges in ports[kind]))
    rows = paced(zip(range(last - size + 1, last + 1), gates[::2], gates[1::2], strict=True))
    if binary:
        deltas = bytearray()
        for node, a, b in rows:
            for delta in (2 * node - max(a, b), abs(a - b)):
                while delta > 127:
                    deltas.append(delta & 127 | 128)
                    delta >>= 7
                deltas.append(delta)
        write(bytes(deltas))
    else:
        write_lines(write, (f"{2 * node} {b} {a}" for node, a, b in rows))
    for kind, each in ports.items():
        write_lines(write, (f"{kind}{at} {name}" for at, (name, _) in enumerate(each) if name))
    write_lines(write, ["c", *comments] if comments else [])


def _line(words: Iterable[object]) -> str:
    return " ".join(map(str, words))


def read_aiger(source: Source, *, latches: bool = False) -> AigerFile:
    """The gates may come in any order."""
    return _Reader(source).read(latches)


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        data = b"".join(source.chunks)[len(source.comments) :]
        self._binary = data[:3].lower() == b"aig"
        if not self._binary:
            data = re.sub(rb"\r\n?", b"\n", data)
        self._stream = io.BytesIO(data)
        self._line = source.comments.count(b"\n")

    def read(self, may_have_latches: bool) -> AigerFile:
        counts, size = self._header(may_have_latches)
        first = counts["i"] + counts["l"] + 1
        edges = {"i": list(range(2, 2 * counts["i"] + 1, 2))}
        if not self._binary:
            edges["i"] = [self._numbers(1)[0] for _ in paced(range(counts["i"]))]
        latches = [self._latch(2 * node) for node in paced(range(counts["i"] + 1, first))]
        edges["l"], following, resets = ([latch[at] for latch in latches] for at in range(3))
        edges |= {kind: [self._numbers(1)[0] for _ in paced(range(counts[kind]))] for kind in "obc"}
        gates = [self._gate(2 * node) for node in paced(range(first, first + size))]
        symbols, lines = self._symbols(counts)
        roots = [*edges["o"], *edges["b"], *following, *edges["c"], *resets]
        order = self._sort(edges["i"] + edges["l"], gates, roots)
        false = max([0, *edges["i"], *edges["l"], *(gate[0] for gate in order)]) // 2 + 1
        if false > MAX_VARIABLE:
            raise self._source.error(f"an index is past the limit of {MAX_VARIABLE - 1}", 1)

        def literal(edge: int) -> int:
            return -(edge >> 1 or false) if edge & 1 else edge >> 1 or false

        def ports(kind: str) -> list[Port]:
            return [(symbols.get(f"{kind}{at}"), literal(e)) for at, e in enumerate(edges[kind])]

        rows = array("i", [_OR, false, 0])
        for edge, a, b in paced(order):
            rows.extend((_AND, edge >> 1, literal(a), literal(b), 0))
        comments = [
            line.strip() for line in self._stream.read().decode(errors="replace").split("\n")
        ]
        state = ports("l"), [*map(literal, following)], [*map(literal, resets)]
        netlist = Netlist(
            ports("i"), Rows(memoryview(rows)), ports("o"), *state, ports("b"), ports("c"), comments
        )
        return AigerFile(netlist, self._binary, lines, self._line)

    def _header(self, may_have_latches: bool) -> tuple[dict[str, int], int]:
        """The counts by the letter of their symbols, and that of the gates."""
        self._stream.read(3)
        _, inputs, latches, outputs, gates, bad, held, *live = [*self._numbers(5, more=4), 0, 0]
        if latches and not may_have_latches:
            raise self._error("this circuit is sequential: it has latches; a Builder can unroll it")
        if any(live):
            raise self._error("justice and fairness are about endless runs, and are not supported")
        size = len(self._stream.getbuffer())
        if (
            latches + outputs + bad + held + gates > size
            or inputs > size + self._binary * _MOST_BARE
        ):
            raise self._error("the header promises more than the file holds; it is cut off")
        return {"i": inputs, "l": latches, "o": outputs, "b": bad, "c": held}, gates

    def _latch(self, edge: int) -> list[int]:
        """Its edge, its next state, and its reset."""
        given = [edge, *self._numbers(1, more=1)] if self._binary else self._numbers(2, more=1)
        return [*given, 0][:3]

    def _error(self, cause: str) -> InputError:
        return self._source.error(cause, self._line)

    def _next_line(self) -> bytes:
        """The next line that is not blank; nothing at the end."""
        while line := self._stream.readline():
            self._line += 1
            if line.strip():
                return line.strip()
        return b""

    def _numbers(self, count: int, more: int = 0) -> list[int]:
        words = self._next_line().split()
        if not words:
            raise self._error("the file ends before the header's counts are met; it is cut off")
        if not count <= len(words) <= count + more or not all(
            word.isdigit() and len(word) < 20 for word in words
        ):
            raise self._error(f"expected {count} number{'s' * (count > 1)} on this line")
        return list(map(int, words))

    def _gate(self, edge: int) -> list[int]:
        if not self._binary:
            return self._numbers(3)
        gate = [edge]
        for _ in range(2):
            delta = 0
            for shift in range(0, 64, 7):
                if not (byte := self._stream.read(1)):
                    raise self._error("the file ends among its gates; it is cut off")
                delta |= (byte[0] & 127) << shift
                if byte[0] < 128:
                    break
            gate.append(gate[-1] - delta)
        return gate

    def _symbols(self, counts: dict[str, int]) -> tuple[dict[str, str], dict[str, int]]:
        symbols: dict[str, str] = {}
        lines = {}
        for line in paced(iter(self._next_line, b"")):
            found = re.fullmatch(rb"(?i)([ilobc])(\d{1,19})\s+(.*)", line)
            if line[:1] in b"cC" and not (found and counts["c"]):
                break
            if not found:
                raise self._error("expected a symbol such as 'i0 7', or the comment section")
            kind, index = found[1].decode().lower(), int(found[2])
            place, symbol = f"{kind}{index}", found[3].decode(errors="replace")
            if index >= counts[kind]:
                raise self._error(f"there is no {place}; symbols are counted from 0")
            if symbols.setdefault(place, symbol) != symbol:
                raise self._error(f"{place} has two symbols")
            lines[place] = self._line
        return symbols, lines

    def _sort(self, inputs: list[int], rows: list[list[int]], roots: list[int]) -> list[list[int]]:
        """The gates that the roots need, operands first."""
        done, gates = {0, *inputs}, {row[0]: row for row in paced(rows)}
        defined = done | gates.keys()
        if len(defined) <= len(inputs) + len(rows) or any(edge & 1 for edge in defined):
            raise self._error("an input or gate is negated, constant or defined twice")
        order = []
        for root in paced(roots):
            path = [root & ~1]
            for _ in paced(iter(path.__len__, 0)):
                if path[-1] in done:
                    path.pop()
                    continue
                if path[-1] not in gates or len(path) > len(gates):
                    raise self._error(f"literal {path[-1]} is undefined, or part of a cycle")
                edge, a, b = gate = gates[path[-1]]
                if a & ~1 not in done or b & ~1 not in done:
                    path.append(b & ~1 if a & ~1 in done else a & ~1)
                else:
                    order.append(gate)
                    done.add(edge)
        return order
