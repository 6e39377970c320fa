"""How formulas, solutions and strategies look in a notebook. Only small ones get a picture."""

from html import escape
from typing import NamedTuple
from unicodedata import east_asian_width

from dualcnf.api.reconstruct import reconstruct
from dualcnf.core.circuit import GATE_KINDS, Circuit, spell
from dualcnf.core.errors import printable
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.reports.pages import embed, write_html

_MOST_NODES = 60
_MOST_LITERALS = 1000
_LONGEST_NAME = 12
_COLOURS = {"a": "#f8d9c4", "e": "#cfe5f3", "": "#f2f4f6"}
_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


class _Node(NamedTuple):
    number: int
    text: str
    operands: list[int]
    depth: int
    colour: str
    width: int


class _Sketch:
    """Nodes come after their operands, which are signed nodes."""

    def __init__(self) -> None:
        self.nodes: dict[int, _Node] = {}

    def add(self, node: int, text: str, operands: list[int], player: str = "") -> None:
        text = printable(text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…")
        depth = max((self.nodes[abs(x)].depth + 1 for x in operands), default=0)
        width = 14 + sum(14 if east_asian_width(c) == "W" else 8 + 3 * c.isupper() for c in text)
        self.nodes[node] = _Node(node, text, operands, depth, _COLOURS[player], width)

    def to_html(self) -> str:
        if not 0 < len(nodes := self.nodes.values()) <= _MOST_NODES:
            return ""
        depths = sorted({node.depth for node in nodes}, reverse=True)
        rows = [[node.number for node in nodes if node.depth == depth] for depth in depths]
        pitch = max(80, 10 + max(node.width for node in nodes))
        width = 40 + pitch * max(map(len, rows))
        places = {
            number: (width / 2 + pitch * (x - (len(row) - 1) / 2), 30 + 60 * y)
            for y, row in enumerate(rows)
            for x, number in enumerate(row)
        }
        svg, size = bytearray(), {"width": width, "height": 60 * len(rows)}
        write_html("sketch.svg", svg.extend, nodes=self.nodes, places=places, **size)
        return f'<img src="{embed(bytes(svg))}" alt="The circuit, from its inputs up">'


def to_html(value: Qbf | Solution | Strategy) -> str:
    text = f"<p><code>{escape(repr(value))}</code></p>"
    if isinstance(value, Solution):
        return text + _table(value) + (to_html(value.strategy) if value.strategy else "")
    sketch = _Sketch()
    if isinstance(value, Strategy):
        if value.gates + len(value.inputs) + len(value.outputs) < _MOST_NODES:
            _add_strategy(sketch, value)
    elif len(value.clauses.flat) <= _MOST_LITERALS:
        _add_formula(sketch, value)
    return text + sketch.to_html()


def _table(solution: Solution) -> str:
    moves = list(solution.moves.items())[:_MOST_NODES]
    rows = (f"<tr><th>{escape(str(name))}</th><td>{value}</td></tr>" for name, value in moves)
    return f"<table>{''.join(rows)}</table>" if moves else ""


def _add_formula(sketch: _Sketch, qbf: Qbf) -> None:
    """Clauses are drawn as the circuit that recovery finds in them."""
    if isinstance(qbf, Circuit):
        gates = {gate: (_KINDS[kind], operands) for kind, gate, *operands in qbf._gates}
        names, roots = qbf.names, [qbf._output]
    else:
        result, names, roots = reconstruct(qbf), {}, []
        kinds = {v: data["kind"] for v, data in result.graph().nodes(data=True)}
        found = result.dcnf.definitions()
        gates = {
            each.variable: (f"{each.variable} {kinds[each.variable]}", each.inputs)
            for each in found
        }
    for player, block in qbf.prefix:
        for variable in block:
            if variable not in gates:
                sketch.add(variable, "∀∃"[player == "e"] + " " + spell(variable, names), [], player)
    for gate, (text, operands) in gates.items():
        sketch.add(gate, text, operands)
    if roots:
        sketch.add(0, "output", roots)


def _add_strategy(sketch: _Sketch, strategy: Strategy) -> None:
    def operand(edge: int) -> int:
        return -(edge >> 1) if edge & 1 else edge >> 1

    loser, winner = ("e", "a") if strategy.value is False else ("a", "e")
    for node, variable in enumerate(strategy.inputs, 1):
        sketch.add(node, spell(variable, strategy._names), [], loser)
    for node, a, b in strategy._each_gate():
        sketch.add(node, "and", [operand(edge) for edge in (a, b) if edge > 1])
    for variable, edge in strategy._outputs.items():
        text = spell(variable, strategy._names) + f" = {edge}" * (edge < 2)
        sketch.add(-variable, text, [operand(edge)] * (edge > 1), winner)
