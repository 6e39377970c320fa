"""Runs solvers side by side on a folder, as one batch, and prints what each solves.

A SOLVER is a name from solvers.py, or NAME=COMMAND for a shell command over the file "$1".
`ablations` is QCDCL with one technique after the other left out. Ours run as commands too, so that
every time includes start-up and preprocessing. Each has 8 GiB of address space.
The page and the plots are in the output folder.
"""

import csv
import shlex
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import click
import corpus
import tables
from runs import CAPS, MEBIBYTES
from solvers import ABLATIONS, SOLVERS

import dualcnf
from dualcnf.core.circuit import Circuit
from dualcnf.core.rows import Rows
from dualcnf.formats.qcir import write_gates


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("solvers", metavar="SOLVER...", nargs=-1, required=True)
@click.option("-o", "output", required=True, type=Path, help="A new folder for the batch.")
@click.option("--limit", default=5.0, show_default=True, help="Seconds per file.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option("--record", metavar="NAME", help="Keep the runs as results/NAME.csv, for the manual.")
@click.option("--resume", is_flag=True, help="Go on with a batch whose programs have not changed.")
def main(
    folder: Path,
    solvers: tuple[str, ...],
    output: Path,
    limit: float,
    jobs: int,
    every: int,
    record: str | None,
    resume: bool,
) -> None:
    if output.exists() and not resume:  # a batch cannot see that a program behind `sh` has changed
        raise click.ClickException(f"{output} exists")
    solvers = tuple(each for s in solvers for each in (ABLATIONS if s == "ablations" else [s]))
    scripts = {s.partition("=")[0]: s.partition("=")[2] or SOLVERS[s] for s in solvers}
    commands = {
        name: f"sh -c {shlex.quote(f'{CAPS}; {script}')} sh {{}}"
        for name, script in scripts.items()
    }
    entries = corpus.load(folder, every)
    entries = [cleansed(e, output / "in") if ".qcir" in e.path.suffixes else e for e in entries]
    paths, batch = [entry.path for entry in entries], output / "batch"
    outcome = dualcnf.batch(
        paths, batch, recover="none", solvers=commands, timeout=limit, memory=MEBIBYTES, jobs=jobs
    )
    runs = list(gather(batch / "results.csv", entries, list(commands), limit))
    print(tables.solved(runs, list(commands)))
    if outcome.disputed:
        raise click.ClickException(f"the answers differ for {', '.join(outcome.disputed)}")
    if record:
        with open(tables.RESULTS / f"{record}.csv", "w", newline="") as file:
            table = csv.DictWriter(file, list(runs[0]), lineterminator="\n")
            table.writeheader()
            table.writerows(runs)


def gather(
    results: Path, entries: list[corpus.Entry], names: list[str], limit: float
) -> Iterator[tables.Run]:
    with open(results, newline="") as table:
        rows = {row["file"]: row for row in csv.DictReader(table)}
    for entry in entries:
        row = next(row for file, row in rows.items() if entry.path.match(file))
        for name in names:
            answer = row[f"{name}:answer"]
            if entry.answer is not None and answer == str(not entry.answer).lower():
                raise click.ClickException(f"{name} differs from the manifest on {entry.name}")
            yield {
                "file": entry.name,
                "solver": name,
                "limit": f"{limit:g}",
                "answer": answer,
                "seconds": f"{float(row[f'{name}:seconds']):.2f}",
            }


def cleansed(entry: corpus.Entry, folder: Path) -> corpus.Entry:
    """QuAbS and CQESTO need numbers for names and a first `exists`, so every solver gets those."""
    circuit = dualcnf.read(entry.path)
    assert isinstance(circuit, Circuit)
    numbers = {abs(variable): number for number, variable in enumerate(circuit.prefix.flat, 2)}
    numbers |= {-variable: -number for variable, number in numbers.items()}
    blocks = [(kind, map(numbers.__getitem__, block)) for kind, block in circuit.inputs]
    gates = Rows.pack([kind, *map(numbers.__getitem__, rest)] for kind, *rest in circuit._gates)
    (path := folder / entry.name).parent.mkdir(parents=True, exist_ok=True)
    with open(path, "wb") as file:
        prefix = dualcnf.Prefix([("e", [1]), *blocks])
        write_gates(prefix, gates, numbers[circuit._output], {}, file.write)
    return replace(entry, path=path)
