"""The rows of a batch, and `results.csv`. `docs/batch.md` describes the columns."""

import csv
import re
from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any

from dualcnf import native
from dualcnf.formats.sink import Write
from dualcnf.model.errors import printable
from dualcnf.model.report import Report

Row = dict[str, Any]  # a figure that is not known is left out

KINDS = [kind for kind, _ in native.finders()]

_FORMULA = re.compile(r"(?:^|(?<=;))(?=[\s\"]*[-+=@])")
_FIGURES = (
    *("recovered_fraction", "clauses", "recovered_clauses", "residual_clauses"),
    *("defined_fraction", "variables", "defined_variables", "depth", "seed_cubes"),
)
_COLUMNS = (
    *("file", "family", "recover", "status", "cause", *_FIGURES),
    *("reconstruct_seconds", "answer", "engine", "solve_seconds", "mebibytes", "dcnf"),
    *(f"{kind}_clauses" for kind in KINDS),
)


def figures(report: Report) -> Row:
    kinds = {f"{kind}_clauses": found["clauses"] for kind, found in report.kinds.items()}
    return {name: getattr(report, name) for name in _FIGURES} | kinds


def is_solved(row: Row) -> bool:
    return row.get("answer") in ("true", "false")


def write_csv(rows: Iterable[Row], write: Write) -> None:
    table = csv.writer(SimpleNamespace(write=lambda line: write(line.encode())))
    table.writerow(_COLUMNS)
    table.writerows([_cell(row.get(column, "")) for column in _COLUMNS] for row in rows)


def _cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.6f}".rstrip("0").rstrip(".")
    if isinstance(value, str):
        # A spreadsheet would run it as a formula. With ";" as the separator, it starts cells there.
        return _FORMULA.sub("'", printable(value))
    return value
