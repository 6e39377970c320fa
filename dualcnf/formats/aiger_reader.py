"""Reads a strategy from any combinational AIGER file, whatever the order of its gates."""

import io
import re
from array import array

from dualcnf.formats.aiger import RESULT
from dualcnf.formats.source import Source
from dualcnf.model.errors import InputError
from dualcnf.model.rows import MAX_VARIABLE
from dualcnf.model.strategy import Strategy


def read_aiger(source: Source, names: dict[int, str]) -> Strategy:
    return _Reader(source, names).read()


class _Reader:
    def __init__(self, source: Source, names: dict[int, str]) -> None:
        self._source = source
        self._variables = {name: variable for variable, name in names.items()}
        data = b"".join(source.chunks).lstrip()
        self._binary = data[:3].lower() == b"aig"
        if not self._binary:
            data = re.sub(rb"\r\n?", b"\n", data)
        self._stream = io.BytesIO(data)
        self._line = 0

    def read(self) -> Strategy:
        self._stream.read(3)
        _, inputs, latches, outputs, gates = self._numbers(5)
        if latches:
            raise self._error("a strategy has no latches")
        if inputs + outputs + gates > len(self._stream.getbuffer()):
            raise self._error("the header promises more than the file holds; it is cut off")
        if self._binary:
            input_edges = list(range(2, 2 * inputs + 1, 2))
        else:
            input_edges = [self._numbers(1)[0] for _ in range(inputs)]
        output_edges = [self._numbers(1)[0] for _ in range(outputs)]
        rows = [self._gate(2 * (inputs + 1 + index)) for index in range(gates)]
        symbols = self._symbols()

        named = dict(zip(self._names("o", output_edges, symbols), output_edges, strict=True))
        variables = self._names("i", input_edges, symbols)
        if len({*named, *variables}) < inputs + outputs or 0 in variables:
            raise self._error("two inputs or outputs stand for one variable")
        edges, flat = self._sort(input_edges, rows, output_edges)
        functions = {name: edges[edge & ~1] ^ edge & 1 for name, edge in named.items()}
        result = functions.pop(0, None)
        if result not in (None, 0, 1):
            raise self._error(f"the output '{RESULT}' is not a constant")
        return Strategy(None if result is None else bool(result), variables, flat, functions)

    def _error(self, cause: str) -> InputError:
        return self._source.error(cause, self._line)

    def _next_line(self) -> bytes:
        """The next line that is not blank; nothing at the end."""
        while line := self._stream.readline():
            self._line += 1
            if line.strip():
                return line.strip()
        return b""

    def _numbers(self, count: int) -> list[int]:
        words = self._next_line().split()
        if not words:
            raise self._error("the file ends before the header's counts are met; it is cut off")
        if len(words) != count or not all(word.isdigit() and len(word) < 20 for word in words):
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

    def _symbols(self) -> dict[str, str]:
        symbols = {}
        while (line := self._next_line()) and line[:1].lower() != b"c":
            if not (found := re.fullmatch(rb"(?i)([io]\d+)\s+(.*)", line)):
                raise self._error("expected a symbol such as 'i0 7', or the comment section")
            symbols[found[1].decode().lower()] = found[2].decode(errors="replace")
        return symbols

    def _names(self, kind: str, edges: list[int], symbols: dict[str, str]) -> list[int]:
        """The variable of each input or output, and 0 for the result."""
        if not symbols and not self._binary:
            if any(edge & 1 or not 0 < edge // 2 <= MAX_VARIABLE for edge in edges):
                raise self._error("with no symbols, inputs and outputs must be plain variables")
            return [edge // 2 for edge in edges]
        names = [symbols.get(f"{kind}{index}", "") for index in range(len(edges))]
        variables: list[int] = []
        for index, name in enumerate(names):
            # A circuit may have a variable of that name too, so the place decides.
            last = kind == "o" and index == len(names) - 1
            if name.lower() == RESULT and (name not in self._variables or (last and edges[-1] < 2)):
                variables.append(0)
            elif name in self._variables or re.fullmatch(r"[1-9][0-9]{0,9}", name):
                variables.append(self._variables.get(name) or int(name))
            else:
                raise self._error(f"{kind}{index} is not named after a variable of the formula")
        return variables

    def _sort(
        self, inputs: list[int], rows: list[list[int]], outputs: list[int]
    ) -> tuple[dict[int, int], "array[int]"]:
        """Renumbers the gates that the outputs need, operands first."""
        edges = {edge: 2 * node for node, edge in enumerate([0, *inputs])}
        gates = {row[0]: row for row in rows}
        if len(edges.keys() | gates) <= len(inputs) + len(rows) or any(
            e & 1 for e in [*edges, *gates]
        ):
            raise self._error("an input or gate is negated, constant or defined twice")
        flat = array("i")
        for output in outputs:
            path = [output & ~1]
            while path:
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
