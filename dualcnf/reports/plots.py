"""The plots of a batch."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count, cycle
from math import ceil, floor, log10
from statistics import fmean, quantiles

from ziaplot import Graph, PolyLine, Rectangle, Scatter
from ziaplot.text import text_size

from dualcnf.core.errors import printable
from dualcnf.core.report import PARTS
from dualcnf.reports.rows import KINDS

# Okabe and Ito's, which readers of any colour vision can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8ac20"]
KIND_COLOURS = dict(zip(KINDS, cycle(COLOURS), strict=False))

_PART_COLOURS = ["#0072b2", "#56b4e9", "#e69f00", "#dddddd"]
_DASHES = ["-", "7 3", "12 3 2 3", "2 3"]  # for print
_GREY = "#999999"
_MANY = 2000  # points, past which those that hide each other are left out
_PERCENTS = [n / 5 for n in range(6)], [f"{20 * n}%" for n in range(6)]
_CSS = """
    * { font: Helvetica, Arial, sans-serif; font_size: 15; }
    Canvas { color: white; }
    Graph { color: none; edge_width: 1; }
    Graph.GridX { color: none; }
    Graph.GridY { color: none; }
    Graph.TickX { height: 5; margin: 5; stroke_width: 1; pad: 0.12; }
    Graph.TickY { height: 5; margin: 4; stroke_width: 1; pad: 0.12; }
    Graph.Legend { stroke: none; }
"""

Series = Mapping[str, Sequence[float]]
Points = Sequence[tuple[float, float]]


def _plot(x: str, y: str = "", height: int = 350, width: int = 560, css: str = "") -> Graph:
    return Graph().axesnames(x, y).size(width, height).legend("topleft").css(_CSS + css)


def _styles(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """By position, so that a contender looks the same in every plot of a run."""
    return dict(zip(names, zip(cycle(COLOURS), cycle(_DASHES)), strict=False))


def _line(points: Points, colour: str = "black", dashes: str = "-", width: int = 1) -> PolyLine:
    x, y = zip(*points, points[-1], strict=True)  # SVG has no line of one point
    return PolyLine(x, y).style(f"color: {colour}; stroke_width: {width}").stroke(dashes)


def _dots(points: Points, fill: str, edge: str) -> Scatter:
    if len(points) > _MANY:
        wide, high = ((max(each) - min(each)) / 100 or 1 for each in zip(*points, strict=True))
        points = list({(x // wide, y // high): (x, y) for x, y in points}.values())
    x, y = zip(*points, *points[: len(points) == 1], strict=True)
    return Scatter(x, y).style(f"color: {fill}; edge_color: {edge}; radius: 4; stroke_width: 0")


def _ranked(values: Sequence[float]) -> Points:
    ranked = list(enumerate(sorted(values), 1))
    return ranked[: -1 : 1 + len(ranked) // _MANY] + ranked[-1:]


def _counts(series: Series) -> tuple[Sequence[int], list[str]]:
    most = max([1, *map(len, series.values())])
    step = next(s for e in count() for s in (10**e, 2 * 10**e, 5 * 10**e) if most <= 8 * s)
    return (ticks := range(0, most + step, step)), [f"{tick:,}" for tick in ticks]


def _log(value: float) -> float:
    return log10(max(value, 1e-9))


def _decades(low: float, high: float, unit: str = "") -> tuple[Sequence[int], list[str]]:
    ticks = range(ceil(low), floor(high) + 1, 1 + int(high - low) // 8)
    return ticks, [f"{10**tick:g}{unit}" for tick in ticks]


def _rows(title: str, names: list[str], pitch: int, width: int, css: str = "") -> Graph:
    """A row for each name, from the bottom up, against a share of the clauses."""
    css += "Graph.TickX { pad: 0.04; } Graph.TickY { pad: 0; } Graph.Legend { edge_width: 14; }"
    plot = _plot(title, "", max(150, 70 + pitch * len(names)), width, css).legend("right")
    plot.xrange(0, 1).xticks(*_PERCENTS)
    return plot.yrange(-0.6, len(names) - 0.4).yticks(range(len(names)), names)


def cactus(seconds: Series) -> Graph:
    """From the times of the formulas that each contender solved."""
    plot, styles = _plot("formulas solved", "seconds per formula"), _styles(seconds)
    for name, solved in sorted(seconds.items(), key=lambda item: -len(item[1])):
        line = _line(_ranked(solved) or [(0, 0)], *styles[name], 2).name(f"{name} ({len(solved)})")
        plot.add(line.marker("o", 3).style("edge_width: 0") if 0 < len(solved) < 30 else line)
    longest = max(max(solved, default=0) for solved in seconds.values())
    return plot.xrange(0, 1).xticks(*_counts(seconds)).yrange(0, longest or 1)


def residuals(fractions: Series) -> Graph:
    """How many formulas each mode leaves with at most a given residual (thesis figure 7.6)."""
    plot = _plot("formulas", "residual clauses")
    for mode, style in _styles(fractions).items():
        if steps := [(x, y) for rank, y in _ranked(fractions[mode]) for x in (rank - 1, rank)]:
            plot.add(_line(steps, *style, 2).name(mode))
    return plot.xrange(0, 1).xticks(*_counts(fractions)).yrange(0, 1).yticks(*_PERCENTS)


def split(families: Mapping[str, Mapping[str, float]]) -> Graph:
    """A stacked bar for each family, from its mean fractions. Those richest in gates are on top."""
    names = sorted(families, key=lambda name: families[name]["gate_fraction"])
    labels = [printable(name if len(name) <= 30 else "…" + name[-29:]) for name in names]
    small = "Graph.TickY { font_size: 12; } Graph.LegendText { font_size: 12; }"
    small += "Graph.TickX { font_size: 13; } Graph.Legend { font_size: 12; radius: 22; }"
    width = 490 + int(max(text_size(label, 12).width for label in labels))
    plot = _rows("clauses", labels, 16, width, small)
    for place, name in enumerate(names):
        start = 0.0
        for (part, words), colour in zip(PARTS.items(), _PART_COLOURS, strict=True):
            bar = Rectangle(start, place - 0.4, families[name][f"{part}_fraction"], 0.8)
            bar.style(f"color: {colour}; fill_color: {colour}; stroke_width: 0; edge_width: 0")
            bar.legend_square, start = True, start + bar.width
            plot.add(bar.name("" if place else words))
    if all("chance_fraction" in means for means in families.values()):
        marks = [(families[name]["chance_fraction"], place) for place, name in enumerate(names)]
        plot.add(_dots(marks, "white", "black").name("recovered by chance"))
    return plot


def kinds(shares: Series) -> Graph:
    """From each formula's share of clauses in each kind of definition."""
    names = list(shares)[::-1]
    plot = _rows("clauses recovered, per formula", names, 280 // max(len(names), 5), 560)
    for y, kind in enumerate(names):
        values = list(shares[kind]) * (1 + (len(shares[kind]) == 1))
        low, median, high = quantiles(values, method="inclusive")
        plot.add(_line([(min(values), y), (max(values), y)]))
        box = Rectangle(low, y - 0.3, high - low, 0.6).fill(KIND_COLOURS.get(kind, "#bbbbbb"))
        plot.add(box.strokewidth(1))
        for x, half in ((min(values), 0.15), (median, 0.3), (max(values), 0.15)):
            plot.add(_line([(x, y - half), (x, y + half)]))
        plot.add(_dots([(fmean(values), y)], "white", "black").marker("o", 5))
    return plot


def speed_ups(points: Mapping[str, Sequence[tuple[float, float, bool]]], baseline: str) -> Graph:
    """From each mode's residual fractions, ratios of times, and whether both runs finished."""
    frame = "Graph.Legend { stroke: solid; edge_color: #cccccc; }"  # its dots are no results
    plot = _plot("residual clauses", f"speed-up over {baseline}", css=frame)
    plot.add(_line([(-1, 0), (2, 0)], _GREY))
    for mode, (colour, _) in _styles(points).items():
        label = mode
        for exact, fill in ((True, colour), (False, "none")):
            if chosen := [(x, _log(y)) for x, y, finished in points[mode] if finished == exact]:
                plot.add(_dots(chosen, fill, colour).name(label))
                label = ""
    *_, low, high = plot.datarange()
    low, high = min(low, -1), max(high, 1)  # so that there are labels on both sides of 1
    plot.yrange(low, high + (high - low) * 0.09 * (len(points) + 0.5))  # with room for the legend
    return plot.xrange(0, 1).xticks(*_PERCENTS).yticks(*_decades(low, high, "×"))


def scatter(seconds: Series, limit: float) -> Graph:
    """Two solvers' times on each formula. An infinite one stands on the border, past the limit."""
    first, second = seconds
    plot = _plot(f"{first}, seconds", f"{second}, seconds", 420).equal_aspect()
    ours, theirs = ([_log(min(each, 2 * limit)) for each in times] for times in seconds.values())
    stop, edge = _log(limit), _log(2 * limit)
    low = min(stop - 1, *ours, *theirs) - 0.3
    plot.add(_line([(low - 1, low - 1), (edge, edge)], _GREY))
    plot.add(_line([(low - 1, stop), (stop, stop), (stop, low - 1)], _GREY, "1 2"))
    plot.add(_dots(list(zip(ours, theirs, strict=True)), f"{COLOURS[0]} 60%", COLOURS[0]))
    ticks = _decades(low, edge)
    return plot.xrange(low, edge + 0.1).yrange(low, edge + 0.1).xticks(*ticks).yticks(*ticks)
