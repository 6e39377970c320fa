"""The plots of a batch and of the benchmarks."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, PercentFormatter

from dualcnf.core.errors import printable
from dualcnf.core.report import PARTS
from dualcnf.reports.rows import KINDS

# Okabe and Ito's, which readers of any colour vision can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8ac20"]
KIND_COLOURS = dict(zip(KINDS, cycle(COLOURS), strict=False))

_PART_COLOURS = ["#0072b2", "#56b4e9", "#e69f00", "#dddddd"]
_DASHES = ["-", "--", "-.", ":"]  # for print
_MANY = 2000  # points, past which they are drawn as pixels

Series = Mapping[str, Sequence[float]]


def _styles(names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """By position, so that a contender looks the same in every plot of a run."""
    return {
        name: {"color": colour, "linestyle": dashes}
        for name, colour, dashes in zip(names, cycle(COLOURS), cycle(_DASHES), strict=False)
    }


def new_plot(width: float = 5.6, height: float = 3.5) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(width, height), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def cactus(seconds: Series) -> Figure:
    """From the times of the formulas that each contender solved."""
    figure, axes = new_plot()
    styles = _styles(seconds)
    for name, solved in sorted(seconds.items(), key=lambda item: -len(item[1])):
        marker = "." if len(solved) < 30 else ""
        label = f"{name} ({len(solved)})"
        counts = range(1, len(solved) + 1)
        axes.plot(counts, sorted(solved), marker=marker, label=label, **styles[name])
    axes.set(xlabel="formulas solved", ylabel="seconds per formula", xlim=0, ylim=0)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend(frameon=False, loc="upper left")
    return figure


def residuals(fractions: Series) -> Figure:
    """How many formulas each mode leaves with at most a given residual (thesis figure 7.6)."""
    figure, axes = new_plot()
    for mode, style in _styles(fractions).items():
        if ordered := sorted(fractions[mode]):
            axes.step(range(len(ordered) + 1), ordered[:1] + ordered, label=mode, **style)
    axes.set(xlabel="formulas", ylabel="residual clauses", xlim=0, ylim=(-0.02, 1.02))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False, loc="upper left")
    return figure


def split(families: Mapping[str, Mapping[str, float]]) -> Figure:
    """A stacked bar for each family, from its mean fractions. Those richest in gates are on top."""
    figure, axes = new_plot(6.4, 1.2 + 0.16 * len(families))
    names = sorted(families, key=lambda name: families[name]["gate_fraction"])
    places, ends = range(len(names)), [0.0] * len(names)
    for (part, words), colour in zip(PARTS.items(), _PART_COLOURS, strict=True):
        widths = [families[name][f"{part}_fraction"] for name in names]
        axes.barh(places, widths, left=ends, color=colour, label=words)
        ends = [end + width for end, width in zip(ends, widths, strict=True)]
    if all("chance_fraction" in means for means in families.values()):
        by_chance = [families[name]["chance_fraction"] for name in names]
        axes.plot(by_chance, places, "k|", label="recovered by chance")
    labels = [printable(name if len(name) <= 30 else "…" + name[-29:]) for name in names]
    axes.set_yticks(places, labels, fontsize=8, parse_math=False)
    axes.set(xlabel="clauses", xlim=(0, 1), ylim=(-0.6, len(names) - 0.4))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    figure.legend(frameon=False, loc="outside upper right", ncols=5, fontsize=8, columnspacing=1)
    return figure


def kinds(shares: Series) -> Figure:
    """From each formula's share of clauses in each kind of definition."""
    figure, axes = new_plot()
    boxes = axes.boxplot(
        list(shares.values()),
        whis=(0, 100),
        patch_artist=True,
        showmeans=True,
        medianprops={"color": "black"},
        meanprops={"marker": "D", "markerfacecolor": "white", "markeredgecolor": "black"},
    )
    for kind, box in zip(shares, boxes["boxes"], strict=True):
        box.set_facecolor(KIND_COLOURS.get(kind, "#bbbbbb"))
    axes.set_xticks(range(1, len(shares) + 1), list(shares), rotation=20)
    axes.set(ylabel="clauses recovered, per formula", ylim=(-0.03, 1.03))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    return figure


def speed_ups(points: Mapping[str, Sequence[tuple[float, float, bool]]], baseline: str) -> Figure:
    """From each mode's residual fractions, ratios of times, and whether both runs finished."""
    figure, axes = new_plot()
    axes.axhline(1, color="#999999", linewidth=0.8)
    for mode, style in _styles(points).items():
        each, colour = points[mode], style["color"]
        for exact, label in ((True, mode), (False, None)) if each else ():
            chosen = [point for point in each if point[2] == exact]
            axes.plot(
                *([point[i] for point in chosen] for i in (0, 1)),
                marker="o",
                markersize=4,
                linestyle="",
                color=colour,
                markerfacecolor=colour if exact else "none",
                label=label,
                rasterized=len(each) > _MANY,
            )
    axes.set(xlabel="residual clauses", ylabel=f"speed-up over {baseline}", yscale="log")
    axes.set_xlim(-0.03, 1.03)
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.yaxis.set_major_formatter("{x:g}×")
    axes.yaxis.set_minor_formatter(NullFormatter())
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, 0.09), max(high, 11))  # so that there are labels on both sides of 1
    figure.legend(frameon=False, loc="outside upper right", ncols=2)
    return figure


def scatter(seconds: Series, limit: float) -> Figure:
    """Two solvers' times on each formula. An infinite one stands on the border, past the limit."""
    figure, axes = new_plot(5.6, 4.2)
    (first, ours), (second, theirs) = seconds.items()
    edge, low = 2 * limit, min(limit / 10, *ours, *theirs) / 2
    points = [[min(each, edge) for each in times] for times in (ours, theirs)]
    axes.plot([low, edge], [low, edge], color="#999999", linewidth=0.8)
    axes.plot([low, limit, limit], [limit, limit, low], color="#999999", linewidth=0.8, ls=":")
    axes.plot(*points, "o", markersize=4, alpha=0.6, color=COLOURS[0], rasterized=len(ours) > _MANY)
    axes.set(xscale="log", yscale="log", xlabel=f"{first}, seconds", ylabel=f"{second}, seconds")
    axes.set(xlim=(low, 1.5 * edge), ylim=(low, 1.5 * edge), aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())
    return figure
