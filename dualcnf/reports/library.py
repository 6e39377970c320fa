"""What a batch publishes: `results.csv`, `families.*`, `index.html` and `plots/`."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from glob import glob
from typing import NamedTuple
from urllib.parse import quote

from dualcnf.core.errors import printable
from dualcnf.core.figures import decimal
from dualcnf.formats.sink import Transaction, remove_drafts
from dualcnf.reports import families
from dualcnf.reports.contest import BEST
from dualcnf.reports.pages import embed, write_html
from dualcnf.reports.rows import CHANCES, Joined, Row, ran_out, write_csv
from dualcnf.reports.summary import Summary

_PLOTS = ("split-*", "kinds*", "residual", "cactus", "speed-up", "scatter-*")  # as patterns
_MOST_SCATTERS = 6
_MOST_BARS = 100
_FORMATS = ("svg", "pdf")


class Column(NamedTuple):
    key: str
    title: str
    kind: str  # "text", "count", "percent", "seconds" or "link"


Table = tuple[list[Column], Iterator[list[object]]]

_SPLIT_COLUMNS = [Column(key, title, "percent") for key, title in families.TITLES.items()]
_FAMILY_COLUMNS = [
    Column("family", "Family", "text"),
    Column("recover", "Mode", "text"),
    Column("files", "Files", "count"),
    Column("clauses_median", "Median clauses", "count"),
    *_SPLIT_COLUMNS,
    Column("gate_fraction_least", "Gates, least", "percent"),
    Column("gate_fraction_most", "Gates, most", "percent"),
    Column("recovered", "Mean recovered", "percent"),
    Column("solved", "Solved", "count"),
    Column("unsolved", "Not solved in time", "count"),
    Column("failed", "Failed", "count"),
]
_FILE_COLUMNS = [
    Column("file", "File", "text"),
    Column("recover", "Mode", "text"),
    Column("clauses", "Clauses", "count"),
    *_SPLIT_COLUMNS,
    Column("recovered_fraction", "Recovered", "percent"),
    Column("mebibytes", "Peak MiB", "count"),
    Column("depth", "Depth", "count"),
    Column("reconstruct_seconds", "Recovery time", "seconds"),
    Column("answer", "Answer", "text"),
    Column("solve_seconds", "Solving time", "seconds"),
]
_OUTCOME_COLUMNS = [
    Column("check", "Check", "text"),
    Column("only", "Solved only by", "text"),
    Column("status", "Status", "text"),
    Column("cause", "Cause", "text"),
    Column("page", "Page", "link"),
]


def publish(journal: Iterable[Row], folder: str, setup: dict[str, str]) -> Summary:
    """Reads the rows several times, and never holds them all."""
    summary = Summary(rows := Joined(journal))
    plots_folder = os.path.join(folder, "plots")
    remove_drafts(folder)
    remove_drafts(plots_folder)
    stale = {n for p in _PLOTS for f in _FORMATS for n in glob(f"{p}.{f}", root_dir=plots_folder)}
    with Transaction() as transaction:
        pictures = []
        for name, caption, images in _draw(summary):
            pictures.append((caption, embed(images["svg"])))
            for kind, image in images.items():
                stale.discard(f"{name}.{kind}")
                with transaction.open(os.path.join(plots_folder, f"{name}.{kind}")) as write:
                    write(image)
        with transaction.open(os.path.join(folder, "results.csv")) as write:
            write_csv(rows, summary.solvers, write)
        for name, write_families in families.WRITERS.items():
            with transaction.open(os.path.join(folder, name)) as write:
                write_families(summary, write)
        with transaction.open(os.path.join(folder, "index.html")) as write:
            values = {"summary": summary, "pictures": pictures, "tables": _tables(rows, summary)}
            values["titles"] = families.titles(summary)
            write_html("library.html", write, setup=setup, printable=printable, **values)
    for name in stale:
        with suppress(OSError):
            os.unlink(os.path.join(plots_folder, name))
    return summary


def _tables(rows: Iterable[Row], summary: Summary) -> dict[str, Table]:
    contest = summary.contest
    of_families = (
        {
            "family": family,
            "recover": mode,
            "recovered": group.recovered,
            **group.means,
            **group.spread,
            "solved": len(group.solved),
            "files": group.files,
            "failed": group.failed,
            "unsolved": group.unsolved,
            **{f"{name}:solved": count for name, count in contest.by_family[family].items()},
        }
        for (family, mode), group in summary.families.items()
    )
    failed = any(group.failed for group in summary.modes.values())
    needs = {
        "solved answer solve_seconds": summary.solving,
        "check": summary.certified,
        " ".join(CHANCES): summary.by_chance,
        "page": any("page" in row for row in rows),
        "only": len(contest.scores) > 1,
        "unsolved": any(group.unsolved for group in summary.modes.values()),
        "failed status cause": failed,
    }
    hidden = {key for keys, shown in needs.items() if not shown for key in keys.split()}
    by_family = [Column(f"{name}:solved", name, "count") for name in summary.solvers]
    by_file = [
        Column(f"{name}:{key}", name + title, kind)
        for name in summary.solvers
        for key, title, kind in (("answer", "", "text"), ("seconds", " time", "seconds"))
    ]
    files = (_as_shown(row) | {"only": contest.only.get(row["file"])} for row in rows)
    return {
        "families": _table(of_families, _FAMILY_COLUMNS + by_family, hidden),
        "files": _table(files, _FILE_COLUMNS + by_file + _OUTCOME_COLUMNS, hidden),
    }


def _as_shown(row: Row) -> Row:
    """In place of "unknown", why."""
    shown = row | ({"page": "./" + quote(os.fsencode(row["page"]))} if "page" in row else {})
    for key, run in [("answer", row), *((f"{n}:answer", r) for n, r in row["others"].items())]:
        if run.get("answer") == "unknown" and run["status"] != "ok":
            shown[key] = "not\xa0in\xa0time" if ran_out(run) else f"failed: {run['cause']}"
    return shown


def _table(rows: Iterable[Row], columns: list[Column], hidden: set[str]) -> Table:
    def cell(value: object) -> object:
        if isinstance(value, float):
            return float(decimal(value, 5))
        return printable(value) if isinstance(value, str) else value

    shown = [column for column in columns if column.key not in hidden]
    return shown, ([cell(row.get(column.key)) for column in shown] for row in rows)


def _draw(summary: Summary) -> Iterator[tuple[str, str, dict[str, bytes]]]:
    """The name, the caption and the files of each plot."""
    from dualcnf.reports import plots  # matplotlib takes long to import

    contest = summary.contest
    if solved := {name: score.solved for name, score in contest.scores.items()}:
        solved |= {BEST: contest.best.solved} if len(solved) > 1 else {}
        yield "cactus", "How many formulas are solved within this time each.", plots.cactus(solved)
    first, *others = list(contest.scores) or [""]
    for name in [name for name in others if name in summary.solvers][:_MOST_SCATTERS]:
        pair = {each: contest.scores[each].seconds for each in (first, name)}
        caption = f"Above the diagonal, {first} is faster. Past the dots, a formula is not solved."
        yield f"scatter-{name}", caption, plots.scatter(pair, contest.limit)
    for mode in summary.modes:
        groups = {f: g for (f, m), g in summary.families.items() if m == mode and g.residuals}
        if groups and mode != "none":
            largest = sorted(groups, key=lambda family: -groups[family].files)[:_MOST_BARS]
            caption = f"The clauses of each family, with {mode}: the mean over its files."
            caption += f" These are the {_MOST_BARS} largest." * (len(groups) > _MOST_BARS)
            yield f"split-{mode}", caption, plots.split({f: groups[f].means for f in largest})
    for mode, shares in summary.shares.items():
        if found := {kind: values for kind, values in shares.items() if any(values)}:
            caption = f"By kind of definition, with {mode}: range, quartiles and mean (○)."
            yield f"kinds-{mode}", caption, plots.kinds(found)
    left = {mode: group.residuals for mode, group in summary.modes.items()}
    if any(left.values()):
        yield "residual", "How many formulas keep at most this residual.", plots.residuals(left)
    if summary.speed_ups:
        caption = "Speed-up in solving. A hollow mark is a bound: one of the two ran out of time."
        points = {mode: summary.speed_ups.get(mode, []) for mode in summary.modes}
        yield "speed-up", caption, plots.speed_ups(points, summary.baseline)
