"""The plots of a batch, each as the bytes of its files."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from math import inf
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator, NullFormatter, PercentFormatter

from dualcnf.core.errors import printable
from dualcnf.core.report import PARTS
from dualcnf.reports.canvas import canvas, render

# Okabe and Ito's, which readers of any colour vision can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8ac20"]

_PART_COLOURS = ["#0072b2", "#56b4e9", "#e69f00", "#dddddd"]
_DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))]  # for print
_GUIDE: dict[str, Any] = {"color": "#999999", "linewidth": 1}
_SIZE = 4.4, 2.8
_SHARES = -0.025, 1.025  # a mark at either end shows whole
_MANY = 2000  # dots, past which those that hide each other are left out
_CELLS = 70  # along each axis, so that one is smaller than a dot
_LEAST = 1e-9  # a logarithmic axis has no place for 0

Series = Mapping[str, Sequence[float]]
Images = dict[str, bytes]  # by suffix


def cactus(seconds: Series) -> Images:
    """From the times of the formulas that each contender solved."""
    with canvas(*_SIZE) as axes:
        styles, legend = _styles(seconds), {}
        for name, solved in sorted(seconds.items(), key=lambda item: -len(item[1])):
            ranks, marker = range(1, len(solved) + 1), "o" if len(solved) < 30 else ""
            (line,) = axes.plot(ranks, sorted(solved), marker=marker, ms=4, **styles[name])
            legend[f"{name} ({len(solved):,})"] = line
        axes.update_datalim([(0, 0)])  # the room on top is a share of the range
        axes.set(xlabel="formulas solved", ylabel="seconds per formula", ylim=(0, None))
        _count(axes, seconds)
        return _finish(axes, legend)


def residuals(fractions: Series) -> Images:
    """How many formulas each mode leaves with at most a given residual (thesis figure 7.6)."""
    with canvas(*_SIZE) as axes:
        legend = {}
        for mode, style in _styles(fractions).items():
            if ranked := sorted(fractions[mode]):
                (legend[mode],) = axes.step(range(len(ranked) + 1), [ranked[0], *ranked], **style)
        axes.set(xlabel="formulas", ylabel="residual clauses", ylim=_SHARES)
        _count(axes, fractions)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        return _finish(axes, legend)


def split(families: Mapping[str, Mapping[str, float]]) -> Images:
    """A stacked bar for each family, from its mean fractions. Those richest in gates are on top."""
    names = sorted(families, key=lambda name: -families[name]["gate_fraction"])
    with canvas(3.4, 0.22 * len(names) + 0.3) as axes:
        legend: dict[str, Any] = {}
        starts = [0.0] * len(names)
        for (part, words), colour in zip(PARTS.items(), _PART_COLOURS, strict=True):
            widths = [families[name][f"{part}_fraction"] for name in names]
            legend[words] = axes.barh(range(len(names)), widths, left=starts, color=colour)
            starts = [start + width for start, width in zip(starts, widths, strict=True)]
        if all("chance_fraction" in means for means in families.values()):
            marks = [(families[name]["chance_fraction"], row) for row, name in enumerate(names)]
            legend["recovered by chance"] = _dots(axes, marks, color="black", mfc="white")
        _rows(axes, "clauses", [name if len(name) <= 30 else "…" + name[-29:] for name in names])
        return _finish(axes, legend)


def kinds(shares: Series) -> Images:
    """From each formula's share of clauses in each kind of definition."""
    with canvas(3.8, 0.35 * len(shares) + 0.3) as axes:
        axes.boxplot(
            list(shares.values()),
            positions=range(len(shares)),
            orientation="horizontal",
            widths=0.6,
            whis=(0, 100),
            showmeans=True,
            patch_artist=True,
            boxprops={"facecolor": COLOURS[5]},
            medianprops={"color": "black"},
            meanprops={"marker": "o", "markerfacecolor": "white", "markeredgecolor": "black"},
        )
        _rows(axes, "clauses recovered, per formula", list(shares))
        return _finish(axes, {})


def speed_ups(points: Mapping[str, Sequence[tuple[float, float, bool]]], baseline: str) -> Images:
    """From each mode's residual fractions, ratios of times, and whether both runs finished."""
    with canvas(*_SIZE) as axes:
        axes.set(xlabel="residual clauses", ylabel=f"speed-up over {baseline}", yscale="log")
        axes.axhline(1, **_GUIDE)
        axes.update_datalim([(0, 0.1), (1, 10)])  # so that there are labels on both sides of 1
        legend = {}
        for mode, colour in zip(points, cycle(COLOURS)):
            for exact, fill in ((False, "none"), (True, colour)):
                if dots := [(x, max(y, _LEAST)) for x, y, done in points[mode] if done == exact]:
                    legend[mode] = _dots(axes, dots, color=colour, mfc=fill)
        axes.set_xlim(_SHARES)
        axes.xaxis.set_major_formatter(PercentFormatter(1))
        _decades(axes.yaxis, "×")
        return _finish(axes, legend)


def scatter(seconds: Series, limit: float) -> Images:
    """Two solvers' times on each formula. An infinite one stands on the border, past the limit."""
    if not 0 < limit < inf:  # the axes need an end
        limit = max([1, *(2 * t for times in seconds.values() for t in times if t < inf)])
    ours, theirs = ([min(max(t, _LEAST), 2 * limit) for t in times] for times in seconds.values())
    low, high = min(limit / 10, *ours, *theirs) / 2, 2.6 * limit
    with canvas(3.2, 3.2) as axes:
        first, second = (f"{printable(name)}, seconds" for name in seconds)
        axes.set(xlabel=first, xscale="log", xlim=(low, high))
        axes.set(ylabel=second, yscale="log", ylim=(low, high))
        axes.plot([low, high], [low, high], **_GUIDE)
        axes.plot([low, limit, limit], [limit, limit, low], linestyle=":", **_GUIDE)
        _dots(axes, list(zip(ours, theirs, strict=True)), color=COLOURS[0], alpha=0.6)
        _decades(axes.xaxis)
        _decades(axes.yaxis)
        return _finish(axes, {})


def _styles(names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """By position, so that a contender looks the same in every plot of a run."""
    styles = zip(names, cycle(COLOURS), cycle(_DASHES))
    return {name: {"color": colour, "linestyle": dashes} for name, colour, dashes in styles}


def _dots(axes: Axes, points: list[Any], **style: Any) -> Artist:
    """matplotlib thins a long line by itself, but draws every dot."""
    if len(points) > _MANY:
        places = axes.transScale.transform(points)
        cell = (places.max(0) - places.min(0) + _LEAST) / _CELLS
        points = list(dict(zip(map(tuple, places // cell), points, strict=True)).values())
    return axes.plot(*zip(*points, strict=True), "o", ms=5, **style)[0]


def _count(axes: Axes, series: Series) -> None:
    axes.set_xlim(0, 1.03 * max([1, *map(len, series.values())]))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:,.0f}")


def _decades(axis: Axis, unit: str = "") -> None:
    """matplotlib's own labels are mathtext, which is off."""
    axis.set_major_formatter("{x:g}" + unit)
    axis.set_minor_formatter(NullFormatter())


def _rows(axes: Axes, title: str, names: list[str]) -> None:
    """A row for each name, from the top down, against a share of the clauses."""
    axes.set_yticks(range(len(names)), map(printable, names), fontsize=9)
    axes.set(xlabel=title, xlim=_SHARES, ylim=(len(names) - 0.3, -0.7))
    axes.yaxis.grid(False)
    axes.xaxis.set_major_formatter(PercentFormatter(1))


def _finish(axes: Axes, legend: Mapping[str, Any]) -> Images:
    if legend:
        # Above, it hides no result. Labels are handed over, or those with a leading _ are dropped.
        entries = legend.values(), list(map(printable, legend))
        axes.legend(*entries, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return {suffix: render(axes, suffix) for suffix in ("svg", "pdf")}
