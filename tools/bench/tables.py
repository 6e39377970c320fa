"""Writes the manual's tables of solved formulas and its cactus plot again, from results/."""

import csv
import re
from math import inf
from pathlib import Path
from statistics import mean

import click

RESULTS = Path(__file__).with_name("results")
ROOT = Path(__file__).parents[2]
PAGES = ROOT / "docs/benchmarks.md", ROOT / "README.md"
PLOT, PLOTTED = ROOT / "docs/cactus.svg", "test-60.csv"

Run = dict[str, str]


def read(name: str) -> list[Run]:
    with open(RESULTS / name, newline="") as file:
        return list(csv.DictReader(file))


def times(runs: list[Run], limit: float) -> dict[str, dict[str, float]]:
    """By solver, the files that it solves in that time."""
    found: dict[str, dict[str, float]] = {run["solver"]: {} for run in runs}
    for run in runs:
        if run["answer"] in ("true", "false") and float(run["seconds"]) <= limit:
            found[run["solver"]][run["file"]] = float(run["seconds"])
    return found


def solved(runs: list[Run], rows: list[str]) -> str:
    """At the least limit of its solvers. A row `a,b` has the better of the two on each file."""
    names = {name for row in rows for name in row.split(",")}
    runs = [run for run in runs if run["solver"] in names]
    files, limit = {run["file"] for run in runs}, min(float(run["limit"]) for run in runs)
    by_solver, shorter = times(runs, limit), [each for each in (5, 1) if each < limit]
    columns = [f"Solved in {limit:g} s, of {len(files)}", *(f"In {each} s" for each in shorter)]
    columns += ["PAR-2", "Not by the first", "Only by the first"]
    lines, first = [["Solver", *columns], ["---", *["--:"] * len(columns)]], by_solver[rows[0]]
    for row in rows:
        best = {f: min(by_solver[name].get(f, inf) for name in row.split(",")) for f in files}
        own = {file: seconds for file, seconds in best.items() if seconds < inf}
        within = [sum(seconds <= each for seconds in own.values()) for each in (limit, *shorter)]
        par2 = f"{mean(own.get(file, 2 * limit) for file in files):.1f}"
        apart = [len(own.keys() - first), len(first.keys() - own)] if row != rows[0] else ["", ""]
        title = f"All {row.count(',') + 1} peers together" if "," in row else f"`{row}`"
        lines.append([title, *map(str, [*within, par2, *apart])])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def filled(text: str) -> str:
    """Each table stands under a comment that names its results and its rows."""

    def table(found: re.Match[str]) -> str:
        return f"{found[1]}\n{solved(read(found[2]), found[3].split())}\n"

    return re.sub(r"(<!-- results/(\S+) (.*) -->)\n(?:\|.*\n)*", table, text)


@click.command(help=__doc__)
def main() -> None:
    from dualcnf.reports.plots import cactus

    for page in PAGES:
        page.write_text(filled(page.read_text(encoding="utf-8")), encoding="utf-8")
    by_solver = times(read(PLOTTED), inf)
    series = {name: list(own.values()) for name, own in by_solver.items()}
    PLOT.write_bytes(cactus(series)["svg"])
