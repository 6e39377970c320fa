"""AIGER, text or binary. `certificate.py`, `qaiger.py` and `netlist.py` give it a meaning."""

import io
import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

_MOST_BARE = 1 << 20  # inputs with no symbol, on which a binary file spends no byte


@dataclass
class Graph:
    """Node 0 is false, the inputs follow, and then the gates, each after its operands."""

    inputs: Sequence[str | None]  # their symbols
    gates: Sequence[int]  # two edges each
    outputs: list[tuple[int, str | None]]  # an edge and a symbol
    comment: str = ""  # its first line

    def each_gate(self) -> Iterator[tuple[int, int, int]]:
        """The node and the two operands."""
        first, edges = len(self.inputs) + 1, iter(self.gates)
        return paced(zip(range(first, first + len(self.gates) // 2), edges, edges, strict=True))


@dataclass
class AigerFile:
    graph: Graph  # with only the gates that the outputs need
    binary: bool
    # As the file numbers them:
    node_edges: list[int]
    output_edges: list[int]
    lines: dict[str, int] = field(default_factory=dict)  # of each symbol, such as "i0"
    last_line: int = 1
    # A latch is one of the last inputs, and its next state one of the last outputs.
    resets: list[bool | None] = field(default_factory=list)


def gate_rows(
    file: AigerFile, source: Source
) -> tuple[list[int], "array[int]", Callable[[int], int]]:
    """Each node's number, the AND gates as rows, and the way from an edge to its literal.

    Nodes keep their indices. The constant's number comes above all, and it gets no row here.
    """
    numbers = [edge // 2 for edge in file.node_edges]
    numbers[0] = max(numbers) + 1
    if numbers[0] > MAX_VARIABLE:
        raise source.error(f"an index is past the limit of {MAX_VARIABLE - 1}", 1)

    def literal(edge: int) -> int:
        return -numbers[edge >> 1] if edge & 1 else numbers[edge >> 1]

    rows = array("i")
    for node, a, b in file.graph.each_gate():
        rows.extend((GATE_KINDS["and"], numbers[node], literal(a), literal(b), 0))
    return numbers, rows, literal


def write_aiger(graph: Graph, write: Write, *, binary: bool) -> None:
    inputs, gates = len(graph.inputs), len(graph.gates) // 2
    kind = "aig" if binary else "aag"
    write_lines(write, [f"{kind} {inputs + gates} {inputs} 0 {len(graph.outputs)} {gates}"])
    write_lines(write, [] if binary else range(2, 2 * inputs + 1, 2))
    write_lines(write, (edge for edge, _ in graph.outputs))
    if binary:
        deltas = bytearray()
        for node, a, b in graph.each_gate():
            for delta in (2 * node - max(a, b), abs(a - b)):
                while delta > 127:
                    deltas.append(delta & 127 | 128)
                    delta >>= 7
                deltas.append(delta)
            if len(deltas) > 1 << 16:
                write(bytes(deltas))
                deltas.clear()
        write(bytes(deltas))
    else:
        write_lines(write, (f"{2 * node} {b} {a}" for node, a, b in graph.each_gate()))
    write_lines(write, _symbols("i", graph.inputs))
    write_lines(write, _symbols("o", (symbol for _, symbol in graph.outputs)))
    write_lines(write, ["c", graph.comment] if graph.comment else [])


def _symbols(kind: str, symbols: Iterable[str | None]) -> Iterator[str]:
    return (f"{kind}{index} {symbol}" for index, symbol in enumerate(symbols) if symbol)


def read_aiger(source: Source, *, sequential: bool = False) -> AigerFile:
    """The gates may come in any order. If `sequential`, bad states count as further outputs."""
    return _Reader(source).read(sequential)


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        data = b"".join(source.chunks)[len(source.comments) :]
        self._binary = data[:3].lower() == b"aig"
        if not self._binary:
            data = re.sub(rb"\r\n?", b"\n", data)
        self._stream = io.BytesIO(data)
        self._line = source.comments.count(b"\n")

    def read(self, sequential: bool) -> AigerFile:
        counts, gates = self._header(sequential)
        inputs = counts["i"] + counts["l"]
        input_edges = list(range(2, 2 * inputs + 1, 2))
        if not self._binary:
            input_edges = [self._numbers(1)[0] for _ in paced(range(counts["i"]))]
        latches = [self._latch(2 * (counts["i"] + 1 + at)) for at in paced(range(counts["l"]))]
        input_edges[counts["i"] :] = [edge for edge, _, _ in latches]
        output_edges = [self._numbers(1)[0] for _ in paced(range(counts["o"] + counts["b"]))]
        output_edges += [following for _, following, _ in latches]
        rows = [self._gate(2 * (inputs + 1 + index)) for index in paced(range(gates))]
        symbols, lines = self._symbols(counts)
        edges, flat = self._sort(input_edges, rows, output_edges)

        def names(kinds: str) -> list[str | None]:
            return [symbols.get(f"{kind}{at}") for kind in kinds for at in range(counts[kind])]

        ends = [edges[edge & ~1] ^ edge & 1 for edge in output_edges]
        comment = self._stream.readline(200).strip().decode(errors="replace")
        graph = Graph(names("il"), flat, list(zip(ends, names("obl"), strict=True)), comment)
        resets = [None if reset > 1 else bool(reset) for _, _, reset in latches]
        return AigerFile(graph, self._binary, list(edges), output_edges, lines, self._line, resets)

    def _header(self, sequential: bool) -> tuple[dict[str, int], int]:
        """The counts by the letter of their symbols, and that of the gates."""
        self._stream.read(3)
        # AIGER 1.9 may go on with the numbers of bad states, constraints, justice and fairness.
        _, inputs, latches, outputs, gates, bad, *others = [*self._numbers(5, more=4), 0]
        if not sequential and (latches or bad or any(others)):
            raise self._error("this circuit is sequential: it has latches or properties")
        if any(others):
            raise self._error("constraints, justice and fairness are not supported")
        size = len(self._stream.getbuffer())
        if latches + outputs + bad + gates > size or inputs > size + self._binary * _MOST_BARE:
            raise self._error("the header promises more than the file holds; it is cut off")
        return {"i": inputs, "l": latches, "o": outputs, "b": bad}, gates

    def _latch(self, edge: int) -> list[int]:
        """Its edge, its next state, and its reset: 0, 1, or its own edge for none."""
        given = [edge, *self._numbers(1, more=1)] if self._binary else self._numbers(2, more=1)
        if (latch := [*given, 0][:3])[2] not in (0, 1, latch[0]):
            raise self._error("a latch is reset to 0, to 1 or to itself")
        return latch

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
            if line[:1].lower() == b"c":
                break
            if not (found := re.fullmatch(rb"(?i)([ilob])(\d{1,19})\s+(.*)", line)):
                raise self._error("expected a symbol such as 'i0 7', or the comment section")
            kind, index = found[1].decode().lower(), int(found[2])
            place, symbol = f"{kind}{index}", found[3].decode(errors="replace")
            if index >= counts[kind]:
                raise self._error(f"there is no {place}; symbols are counted from 0")
            if symbols.setdefault(place, symbol) != symbol:
                raise self._error(f"{place} has two symbols")
            lines[place] = self._line
        return symbols, lines

    def _sort(
        self, inputs: list[int], rows: list[list[int]], outputs: list[int]
    ) -> tuple[dict[int, int], "array[int]"]:
        """Renumbers the gates that the outputs need, operands first."""
        edges = {edge: 2 * node for node, edge in enumerate([0, *inputs])}
        gates = {row[0]: row for row in paced(rows)}
        if len(edges.keys() | gates) <= len(inputs) + len(rows) or any(
            e & 1 for e in [*edges, *gates]
        ):
            raise self._error("an input or gate is negated, constant or defined twice")
        flat = array("i")
        for output in paced(outputs):
            path = [output & ~1]
            for _ in paced(iter(path.__len__, 0)):
                if path[-1] in edges:
                    path.pop()
                    continue
                if path[-1] not in gates or len(path) > len(gates):
                    raise self._error(f"literal {path[-1]} is undefined, or part of a cycle")
                edge, a, b = gates[path[-1]]
                if a & ~1 not in edges or b & ~1 not in edges:
                    path.append(b & ~1 if a & ~1 in edges else a & ~1)
                else:
                    flat.extend((edges[a & ~1] ^ a & 1, edges[b & ~1] ^ b & 1))
                    edges[edge] = 2 * len(edges)
        return edges, flat
