"""How a circuit looks in a notebook, or on a page. Only a small one gets a picture."""

from base64 import b64encode
from collections import defaultdict
from html import escape
from typing import NamedTuple
from unicodedata import east_asian_width

from dualcnf import native
from dualcnf.core.errors import printable
from dualcnf.core.names import spell
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import Rows
from dualcnf.core.sat import SatSolver

MOST_NODES, MOST_LITERALS = 60, 1000
_LONGEST_NAME = 20
_COLOURS = {"a": "#f8d9c4", "e": "#cfe5f3", "": "#f2f4f6"}

Gates = dict[int, tuple[str, list[int]]]  # by node, its text and its operands


class _Node(NamedTuple):
    text: str
    operands: list[int]
    depth: int
    colour: str
    width: int


class Sketch:
    """Nodes come after their operands, which are signed nodes."""

    def __init__(self) -> None:
        self._nodes: dict[int, _Node] = {}

    def add(self, node: int, text: str, operands: list[int], player: str = "") -> None:
        text = printable(text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…")
        depth = max((self._nodes[abs(x)].depth + 1 for x in operands), default=0)
        width = 14 + sum(14 if east_asian_width(c) == "W" else 8 + 3 * c.isupper() for c in text)
        self._nodes[node] = _Node(text, operands, depth, _COLOURS[player], width)

    def add_formula(self, prefix: Prefix, names: dict[int, str], gates: Gates) -> None:
        for player, block in prefix:
            for variable in (each for each in block if each not in gates):
                self.add(variable, "∀∃"[player == "e"] + " " + spell(variable, names), [], player)
        for gate, (text, operands) in gates.items():
            self.add(gate, text, operands)

    def to_html(self, value: object) -> str:
        text = f"<p><code>{escape(repr(value))}</code></p>"
        if not 0 < len(self._nodes) <= MOST_NODES:
            return text
        return f'{text}<img src="{self.source()}" alt="The circuit, from its inputs up">'

    def source(self) -> str:
        """For an `img` element."""
        return "data:image/svg+xml;base64," + b64encode(self._svg().encode()).decode()

    def _svg(self) -> str:
        nodes = self._nodes
        depths = sorted({node.depth for node in nodes.values()}, reverse=True)
        rows = [[number for number in nodes if nodes[number].depth == depth] for depth in depths]
        pitch = max(80, 10 + max(node.width for node in nodes.values()))
        width = 40 + pitch * max(map(len, rows))
        places = {
            number: (width / 2 + pitch * (x - (len(row) - 1) / 2), 30 + 60 * y)
            for y, row in enumerate(rows)
            for x, number in enumerate(row)
        }
        wires, boxes = "", ""
        for number, node in nodes.items():
            x, y = places[number]
            for operand in node.operands:
                # One that skips layers bows, or it would vanish behind the gates in between.
                (u, v), bow = places[abs(operand)], (node.depth > nodes[abs(operand)].depth + 1) / 4
                bend = min(max(0, (u + x) / 2 + bow * (v - y)), width), (v + y) / 2 + bow * (x - u)
                dashes = ' stroke-dasharray="5 3"' * (operand < 0)
                wires += f'<path d="M{u} {v}Q{bend[0]} {bend[1]} {x} {y}"{dashes}/>'
            boxes += f'<rect x="{x - node.width / 2}" y="{y - 12}" width="{node.width}" height="24"'
            boxes += f' rx="4" fill="{node.colour}" stroke="black"/>'
            boxes += f'<text x="{x}" y="{y + 5}">{escape(node.text)}</text>'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{60 * len(rows)}"'
            ' font-family="Helvetica, Arial, sans-serif" font-size="14" text-anchor="middle">'
            '<rect width="100%" height="100%" fill="white"/>'
            f'<g fill="none" stroke="#8c959f" stroke-width="1.3">{wires}</g>{boxes}</svg>'
        )


def definitions(prefix: Prefix, clauses: Rows) -> Gates:
    """Clauses are drawn as the circuit that the kernel recovers from them."""
    normal, kinds = native.normalise(prefix.flat, clauses.flat), native.finders()
    found = native.recover(prefix.flat, normal, range(len(kinds)), True, 0, SatSolver)
    reads: dict[int, set[int]] = defaultdict(set)
    for owner, clause in zip(found["owners"], Rows(normal), strict=True):
        reads[owner].update(abs(x) for x in clause if abs(x) != owner)
    defined = zip(map(abs, found["outputs"]), found["finders"], strict=True)
    return {v: (f"{v} {kinds[finder][0]}", sorted(reads[v])) for v, finder in defined}
