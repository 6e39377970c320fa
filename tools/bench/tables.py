"""Writes the manual's tables of solved formulas again, from the runs in results/."""

import csv
import re
from pathlib import Path

import click

RESULTS = Path(__file__).with_name("results")
MANUAL = Path(__file__).parents[2] / "docs/benchmarks.md"

Run = dict[str, str]


def solved(runs: list[Run]) -> str:
    """A row for each solver. The last has the files that some solver but the first solves."""
    files = {run["file"]: run["held_out"] == "yes" for run in runs}
    times: dict[str, dict[str, float]] = {run["solver"]: {} for run in runs}
    for run in runs:
        if run["answer"] in ("true", "false"):
            times[run["solver"]][run["file"]] = float(run["seconds"])
    first, *others = times.values()
    rows = {f"`{name}`": own for name, own in times.items()}
    if len(others) > 1:
        best = {f: min(own[f] for own in others if f in own) for f in set().union(*others)}
        rows["All but the first, together"] = best
    limit, held = runs[0]["limit"], sum(files.values())
    columns = [
        f"Solved in {limit} s, of {len(files)}",
        "In 1 s",
        "Not by the first",
        "Only by the first",
    ]
    columns += [f"Held out, of {held}"] * (0 < held < len(files))
    lines = [["Solver", *columns], ["---", *["--:"] * len(columns)]]
    for name, own in rows.items():
        counts = [len(own), sum(seconds <= 1 for seconds in own.values())]
        counts += [
            len(own.keys() - first),
            len(first.keys() - own),
            sum(map(files.__getitem__, own)),
        ]
        lines.append([name, *map(str, counts[: len(columns)])])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def filled(text: str) -> str:
    """Each table stands under a comment that names its results."""

    def table(found: re.Match[str]) -> str:
        with open(RESULTS / found[1], newline="") as file:
            return f"<!-- results/{found[1]} -->\n{solved(list(csv.DictReader(file)))}\n"

    return re.sub(r"<!-- results/(\S+) -->\n(?:\|.*\n)*", table, text)


@click.command(help=__doc__)
def main() -> None:
    MANUAL.write_text(filled(MANUAL.read_text(encoding="utf-8")), encoding="utf-8")
