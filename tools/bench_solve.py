"""Runs solvers side by side on a folder, as `dualcnf batch --solver` does, and prints the counts.

A SOLVER is a name from contenders.py, or NAME=COMMAND for a shell command over the file "$1".
`ablations` is the search with one technique after the other left out. Ours run as commands too, so
that every time includes start-up. The page and the plots are in the output folder.
"""

import csv
import shlex
from pathlib import Path

import click
import corpus
from contenders import ABLATIONS, CONTENDERS

import dualcnf


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("solvers", metavar="SOLVER...", nargs=-1, required=True)
@click.option("-o", "output", required=True, type=Path, help="The batch's folder.")
@click.option("--limit", default=5.0, show_default=True, help="Seconds per file.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
def main(
    folder: Path, solvers: tuple[str, ...], output: Path, limit: float, jobs: int, every: int
) -> None:
    solvers = tuple(each for s in solvers for each in (ABLATIONS if s == "ablations" else [s]))
    scripts = {s.partition("=")[0]: s.partition("=")[2] or CONTENDERS[s] for s in solvers}
    commands = {name: f"sh -c {shlex.quote(script)} sh {{}}" for name, script in scripts.items()}
    entries = corpus.load(folder, every)
    paths = [entry.path for entry in entries]
    outcome = dualcnf.batch(
        paths, output, recover="none", solvers=commands, timeout=limit, jobs=jobs
    )
    print(outcome)
    known = {entry.path.name: entry.answer for entry in entries}
    with open(output / "results.csv", newline="") as table:
        for row in csv.DictReader(table):
            wrong = {True: "false", False: "true", None: None}[known.get(Path(row["file"]).name)]
            if wrong in (row[f"{name}:answer"] for name in commands):
                raise click.ClickException(f"an answer for {row['file']} is not the reference's")
    if outcome.disputed:
        raise click.ClickException("the answers differ")


if __name__ == "__main__":
    main()
