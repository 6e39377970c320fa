"""Runs preprocessors on folders of formulas, and solvers on what each one writes.

A PREPROCESSOR is a name from contenders.py, or NAME=COMMAND for a shell command from the file "$1"
to the file "$2". Times are CPU seconds, and a solver gets what the preprocessor left of its limit.
"""

import re
from functools import partial
from pathlib import Path

import click
import corpus
from contenders import CONTENDERS, PREPROCESSORS
from runs import Row, gather, run, unpacked

Run = tuple[bool | None, float]  # the value, and seconds from the start of the preprocessor
_ALONE = "alone"


def measure(
    command: str, most: float, limits: dict[str, float], entry: corpus.Entry
) -> dict[str, Run]:
    values = {10: True, 20: False}
    with unpacked(entry) as given:
        written = given.with_name("out.qdimacs")
        code, spent = run(command, most, given, written)
        runs = dict.fromkeys([_ALONE, *limits], (values.get(code), spent))
        for solver, limit in limits.items():
            if code == 0 and spent < limit:
                answer, seconds = run(CONTENDERS[solver], limit - spent, written)
                runs[solver] = values.get(answer), round(spent + seconds, 3)
    return runs


def summarise(rows: dict[str, list[Row]], entries: list[corpus.Entry], limits: Row) -> None:
    """Prints the table, and fails on any disagreement."""
    limits = {_ALONE: max(limits.values())} | limits
    print(f"| Of {len(entries)} |", *(f"{name}, {limit:g} s |" for name, limit in limits.items()))
    print("|---|" + "--:|" * len(limits))
    said = {entry.name: {entry.answer} for entry in entries}
    for name, own in rows.items():
        counts = dict.fromkeys(limits, 0)
        for row in own:
            for solver, limit in limits.items():
                value, seconds = row.get(solver, (None, 0))
                said[row["file"]].add(value)
                counts[solver] += value is not None and seconds <= limit
        print(f"| {name} |", *(f"{count} |" for count in counts.values()))
    if disputed := [file for file, values in said.items() if {True, False} <= values]:
        raise click.ClickException(f"the answers differ for {', '.join(disputed)}")


@click.command(help=__doc__)
@click.argument("folders", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("-p", "preprocessors", metavar="PREPROCESSOR", multiple=True, required=True)
@click.option(
    "-s", "solvers", metavar="SOLVER:SECONDS", multiple=True, default=["caqe:30", "depqbf:5"]
)
@click.option("-o", "output", required=True, type=Path, help="For the runs, which are not redone.")
@click.option("--only", metavar="REGEX", default="", help="Of family/file, for a quick round.")
@click.option("--every", default=1, help="Take every Nth file of each folder.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
def main(
    folders: tuple[Path, ...],
    preprocessors: tuple[str, ...],
    solvers: tuple[str, ...],
    output: Path,
    only: str,
    every: int,
    jobs: int,
) -> None:
    commands = {p.partition("=")[0]: p.partition("=")[2] or PREPROCESSORS[p] for p in preprocessors}
    limits = {s.partition(":")[0]: float(s.partition(":")[2]) for s in solvers}
    entries = [e for folder in folders for e in corpus.load(folder, every)]
    entries = [entry for entry in entries if re.search(only, entry.name)]
    most = max(limits.values())
    measures = {name: partial(measure, command, most, limits) for name, command in commands.items()}
    summarise(gather(entries, dict(measures), output, jobs), entries, limits)


if __name__ == "__main__":
    main()
