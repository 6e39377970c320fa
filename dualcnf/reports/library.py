"""What a batch publishes: `results.csv`, `index.html` and `plots/`."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from glob import glob
from typing import NamedTuple

from matplotlib.figure import Figure

from dualcnf.formats.sink import Transaction, remove_drafts
from dualcnf.model.errors import printable
from dualcnf.reports import plots
from dualcnf.reports.pages import embed, render_figure, write_html
from dualcnf.reports.rows import Row, write_csv
from dualcnf.reports.summary import Summary

_PLOTS = ("kinds*", "residual", "cactus", "speed-up")  # as patterns
_FORMATS = ("svg", "pdf")


class Column(NamedTuple):
    key: str
    title: str
    kind: str  # "text", "count", "percent" or "seconds"


_FAMILY_COLUMNS = [
    Column("family", "Family", "text"),
    Column("recover", "Mode", "text"),
    Column("files", "Files", "count"),
    Column("recovered", "Mean recovered", "percent"),
    Column("solved", "Solved", "count"),
    Column("failed", "Failed", "count"),
]
_FILE_COLUMNS = [
    Column("file", "File", "text"),
    Column("recover", "Mode", "text"),
    Column("clauses", "Clauses", "count"),
    Column("recovered_fraction", "Recovered", "percent"),
    Column("depth", "Depth", "count"),
    Column("reconstruct_seconds", "Recovery time", "seconds"),
    Column("answer", "Answer", "text"),
    Column("solve_seconds", "Solving time", "seconds"),
    Column("status", "Status", "text"),
    Column("cause", "Cause", "text"),
]


def publish(rows: Iterable[Row], folder: str) -> None:
    """Reads the rows several times, and never holds them all."""
    summary = Summary(rows)
    families = (
        {
            "family": family,
            "recover": mode,
            "recovered": group.recovered,
            "solved": len(group.solved),
            "files": group.files,
            "failed": group.failed,
        }
        for (family, mode), group in summary.families.items()
    )
    hidden = set() if summary.solving else {"solved", "answer", "solve_seconds"}
    if not any(group.failed for group in summary.modes.values()):
        hidden |= {"failed", "status", "cause"}
    tables = {
        "families": _table(families, _FAMILY_COLUMNS, hidden),
        "files": _table(rows, _FILE_COLUMNS, hidden),
    }
    plots_folder = os.path.join(folder, "plots")
    remove_drafts(folder)
    remove_drafts(plots_folder)
    stale = {n for p in _PLOTS for f in _FORMATS for n in glob(f"{p}.{f}", root_dir=plots_folder)}
    with Transaction() as transaction:
        pictures = []
        for name, caption, figure in _draw(summary):
            images = {kind: render_figure(figure, kind) for kind in _FORMATS}
            pictures.append((caption, embed(images["svg"])))
            for kind, image in images.items():
                stale.discard(f"{name}.{kind}")
                with transaction.open(os.path.join(plots_folder, f"{name}.{kind}")) as write:
                    write(image)
        with transaction.open(os.path.join(folder, "results.csv")) as write:
            write_csv(rows, write)
        with transaction.open(os.path.join(folder, "index.html")) as write:
            write_html("library.html", write, summary=summary, pictures=pictures, tables=tables)
    for name in stale:
        with suppress(OSError):
            os.unlink(os.path.join(plots_folder, name))


def _table(
    rows: Iterable[Row], columns: list[Column], hidden: set[str]
) -> tuple[list[Column], Iterator[list[object]]]:
    def cell(value: object) -> object:
        if isinstance(value, float):
            return round(value, 5)
        return printable(value) if isinstance(value, str) else value

    shown = [column for column in columns if column.key not in hidden]
    return shown, ([cell(row.get(column.key)) for column in shown] for row in rows)


def _draw(summary: Summary) -> Iterator[tuple[str, str, Figure]]:
    for mode, shares in summary.shares.items():
        if found := {kind: values for kind, values in shares.items() if any(values)}:
            caption = f"By kind of definition, with {mode}: range, quartiles and mean (◇)."
            yield f"kinds-{mode}", caption, plots.kinds(found)
    left = {mode: group.residuals for mode, group in summary.modes.items()}
    if any(left.values()):
        yield "residual", "How many formulas keep at most this residual.", plots.residuals(left)
    if summary.solving:
        solved = {mode: group.solved for mode, group in summary.modes.items()}
        yield "cactus", "How many formulas are solved within this time each.", plots.cactus(solved)
    if summary.speed_ups:
        caption = "Speed-up in solving. A hollow mark is a bound: one of the two ran out of time."
        points = {mode: summary.speed_ups.get(mode, []) for mode in summary.modes}
        yield "speed-up", caption, plots.speed_ups(points, summary.baseline)
