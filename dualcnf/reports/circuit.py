"""Pictures of a recovered circuit."""

from collections import defaultdict
from statistics import mean

import networkx as nx
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from dualcnf.model.circuit import spell
from dualcnf.model.errors import printable
from dualcnf.recovery.reconstruct import Reconstruction
from dualcnf.reports.plots import KIND_COLOURS, new_plot
from dualcnf.reports.rows import KINDS

_LONGEST_NAME = 10
_MOST_BARS = 60
_SHORT_KINDS = {"implication": "I-def", "equivalence": "≡"}


def draw_circuit(result: Reconstruction) -> Figure:
    graph = result.graph()
    graph.remove_nodes_from([v for v in nx.isolates(graph) if graph.nodes[v]["kind"] == "input"])
    layers = [sorted(layer) for layer in nx.topological_generations(graph)]
    places = _arrange(graph, layers)
    names = {v: printable(spell(v, result._names)) for v in graph}
    pitch = max(0.62, 0.2 + 0.075 * min(_LONGEST_NAME, max(map(len, names.values()))))
    width, height = max(map(len, layers)), len(layers)
    figure = Figure(figsize=(max(6, pitch * width), 0.6 * height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(-0.5, height - 0.5))
    axes.set_axis_off()
    wires = Path.make_compound_path(*(_wire(places[a], places[b]) for a, b in graph.edges))
    axes.add_artist(PathPatch(wires, fill=False, color="#8c959f", linewidth=0.6))
    in_residual = {abs(literal) for clause in result.dcnf.residual() for literal in clause}
    for variable, node in graph.nodes(data=True):
        kind, name = node["kind"], names[variable]
        name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        role = {"a": "∀", "e": "∃"}[node["quantifier"]] if kind == "input" else kind
        box = {
            "boxstyle": "round" if kind == "input" else "square",
            "facecolor": [0.7 + 0.3 * part for part in to_rgb(KIND_COLOURS.get(kind, "white"))],
            "linewidth": 2.2 if variable in in_residual else 0.6,
        }
        text = f"{name}\n{_SHORT_KINDS.get(role, role)}"
        axes.text(
            *places[variable], text, size=8, ha="center", va="center", bbox=box, parse_math=False
        )
    return figure


def _wire(start: tuple[float, int], end: tuple[float, int]) -> Path:
    """One that skips layers bows outward, or it would vanish behind the gates in between."""
    across, skipped = (start[0] + end[0]) / 2, end[1] - start[1] - 1
    edge = 0 if start[0] < 0.5 or (start[0] == 0.5 and start[1] % 2) else 1
    bow = across + (edge - across) * skipped / (skipped + 2)
    bend = bow, (start[1] + end[1]) / 2
    return Path([start, bend, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])


def _arrange(graph: "nx.DiGraph[int]", layers: list[list[int]]) -> dict[int, tuple[float, int]]:
    """Each node goes near the mean of its neighbours, which untangles most wires."""
    across = {v: (i + 0.5) / len(layer) for layer in layers for i, v in enumerate(layer)}
    for layer in (layers + layers[::-1]) * 3:
        layer.sort(key=lambda v: mean([across[w] for w in nx.all_neighbors(graph, v)] or [0.0]))
        across.update((v, (i + 0.5) / len(layer)) for i, v in enumerate(layer))
    return {v: (across[v], height) for height, layer in enumerate(layers) for v in layer}


def draw_profile(result: Reconstruction) -> Figure:
    depths: dict[int, int] = {}
    by_kind: dict[str, list[int]] = defaultdict(list)
    for found, finder in zip(result.dcnf.definitions(), result._structure.finders, strict=True):
        depths[found.variable] = 1 + max((depths.get(v, 0) for v in found.inputs), default=0)
        by_kind[KINDS[finder]].append(depths[found.variable])
    deepest = max(depths.values())
    step = -(-deepest // _MOST_BARS)
    figure, axes = new_plot(8, 3.5)
    axes.hist(
        list(by_kind.values()),
        bins=[edge + 0.5 for edge in range(0, deepest + step, step)],
        stacked=True,
        rwidth=0.9,
        label=list(by_kind),
        color=[KIND_COLOURS[kind] for kind in by_kind],
    )
    axes.set(xlabel="depth, from the inputs", ylabel="definitions")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.legend(frameon=False)
    return figure
