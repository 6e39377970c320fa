"""The rows of a batch, and `results.csv`. `docs/batch.md` describes the columns."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

from dualcnf import native
from dualcnf.core.errors import printable
from dualcnf.core.figures import decimal
from dualcnf.core.report import PARTS, Report
from dualcnf.formats.sink import Write

Row = dict[str, Any]  # a figure that is not known is left out

KINDS = [kind for kind, _ in native.finders()]

CHANCES = [f"{part}_chance_fraction" for part in PARTS if part != "unexplained"]

_FORMULA = re.compile(r"(?:^|(?<=;))(?=[\s\"]*[-+=@])")
_FIGURES = (
    *("recovered_fraction", "clauses", "recovered_clauses", "residual_clauses"),
    *("defined_fraction", "variables", "defined_variables", "depth", "seed_cubes"),
)
_SPLIT = (
    *("gate_fraction", "implication_fraction", "constraint_fraction", "explained_fraction"),
    "chance_fraction",
)
_COLUMNS = (
    *("file", "family", "recover", "status", "cause", *_FIGURES),
    *("reconstruct_seconds", "answer", "engine", "solve_seconds", "mebibytes", "dcnf"),
    *(f"{kind}_clauses" for kind in KINDS),
    *("check", "check_seconds"),
    *_SPLIT,
    *("guarded_clauses", "full_adders", "constraints"),
    *CHANCES,
    *("words", "steps"),
)
_OF_SOLVER = ("answer", "seconds", "status", "cause", "check")


class Joined:
    """The rows of a journal, with each outside solver's run as columns `NAME:answer` and so on.

    The rows of one file must follow each other.
    """

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[Row]:
        for _, of_file in groupby(self._rows, itemgetter("file")):
            runs = list(map(_with_split, of_file))
            others = {run["solver"]: run for run in runs if "solver" in run}
            if proved := next((run["answer"] for run in runs if run.get("check") == "valid"), None):
                for run in filter(is_solved, others.values()):
                    run["check"] = "valid" if run["answer"] == proved else "invalid"
            columns = {
                f"{name}:{key}": run.get(key) for name, run in others.items() for key in _OF_SOLVER
            }
            yield from (run | columns | {"others": others} for run in runs if "solver" not in run)


def figures(report: Report) -> Row:
    kinds = {f"{kind}_clauses": found["clauses"] for kind, found in report.kinds.items()}
    row = {name: getattr(report, name) for name in (*_FIGURES, *_SPLIT)} | kinds
    row |= {"guarded_clauses": report.guarded["clauses"], "full_adders": report.full_adders}
    row |= {"constraints": len(report.constraints), "causes": report.causes}
    row |= {"words": len(report.words), "steps": report.steps["count"] if report.steps else 0}
    row |= dict(zip(CHANCES, (report.chance or {}).values(), strict=False))
    return {name: value for name, value in row.items() if value is not None}


def _with_split(row: Row) -> Row:
    """With all four parts. A row that was stored without any had no constraints recognised."""
    if "recovered_fraction" not in row:
        return row
    if "gate_fraction" not in row:
        one_sided = row.get("implication_clauses", 0) / (row["clauses"] or 1)
        recovered = row["recovered_fraction"]
        parts = recovered - one_sided, one_sided, 0.0, recovered
        row = row | dict(zip(_SPLIT, parts, strict=False))
    return row | {"unexplained_fraction": 1 - row["explained_fraction"]}


def is_solved(row: Row) -> bool:
    return row.get("answer") in ("true", "false")


def ran_out(row: Row) -> bool:
    """Of time, in solving. That is no failure."""
    return "answer" in row and row["status"] == "timeout"


def has_failed(row: Row) -> bool:
    return row["status"] != "ok" and not ran_out(row)


def write_csv(rows: Iterable[Row], solvers: list[str], write: Write) -> None:
    columns = [*_COLUMNS, *(f"{name}:{key}" for name in solvers for key in _OF_SOLVER)]
    write_table(columns, rows, write)


def write_table(columns: list[str], rows: Iterable[Row], write: Write) -> None:
    table = csv.writer(SimpleNamespace(write=lambda line: write(line.encode())))
    table.writerow(columns)
    table.writerows([_cell(row.get(column, "")) for column in columns] for row in rows)


def _cell(value: object) -> object:
    if isinstance(value, float):
        return decimal(value, 6).rstrip("0").rstrip(".")
    if isinstance(value, str):
        # A spreadsheet would run it as a formula. With ";" as the separator, it starts cells there.
        return _FORMULA.sub("'", printable(value))
    return value
