"""How formulas, solutions and strategies look in a notebook. Only small ones get a picture."""

from html import escape

import networkx as nx
from matplotlib.figure import Figure

from dualcnf.api.reconstruct import reconstruct
from dualcnf.core.circuit import GATE_KINDS, Circuit, spell
from dualcnf.core.errors import printable
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.reports.images import embed, render_figure

_MOST_NODES = 60
_MOST_LITERALS = 1000
_LONGEST_NAME = 12
_COLOURS = {"a": "#f8d9c4", "e": "#cfe5f3", "": "#f2f4f6"}
_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


class _Sketch:
    """Nodes come after their operands, which are signed nodes."""

    def __init__(self) -> None:
        self.graph: nx.DiGraph[int] = nx.DiGraph()

    def add(self, node: int, text: str, operands: list[int], player: str = "") -> None:
        text = printable(text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…")
        depth = max((self.graph.nodes[abs(x)]["depth"] + 1 for x in operands), default=0)
        self.graph.add_node(node, text=text, depth=depth, player=player)
        self.graph.add_edges_from((abs(x), node, {"negated": x < 0}) for x in operands)

    def to_html(self) -> str:
        if not 0 < len(graph := self.graph) <= _MOST_NODES:
            return ""
        places = nx.multipartite_layout(graph, "depth", align="horizontal")
        depths = [data["depth"] for _, data in graph.nodes(data=True)]
        figure = Figure(figsize=(1 + 0.9 * max(map(depths.count, depths)), 1 + 0.6 * max(depths)))
        axes = figure.add_axes((0.08, 0.05, 0.84, 0.9))
        axes.set_axis_off()
        axes.update_datalim(list(places.values()))
        axes.margins(0.1)
        for start, end, data in graph.edges(data=True):
            # One that skips layers bows, or it would vanish behind the gates in between.
            skips = graph.nodes[end]["depth"] - graph.nodes[start]["depth"] > 1
            wire = {
                "arrowstyle": "-",
                "color": "#8c959f",
                "linestyle": "--" if data["negated"] else "-",
            }
            wire["connectionstyle"] = f"arc3,rad={0.25 * skips}"
            (x, y), (to_x, to_y) = places[start], places[end]
            axes.annotate("", (to_x, to_y), (x, y), arrowprops=wire, zorder=1)
        for node, data in graph.nodes(data=True):
            box = {"boxstyle": "round", "facecolor": _COLOURS[data["player"]], "linewidth": 0.6}
            x, y = places[node]
            axes.text(x, y, data["text"], ha="center", va="center", bbox=box, parse_math=False)
        image = embed(render_figure(figure, "svg", live_text=True))
        return f'<img src="{image}" alt="The circuit, from its inputs up">'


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
