"""Runs solvers side by side on a folder, checks their answers, and draws a cactus plot.

A SOLVER is a name from contenders.py, or NAME=COMMAND for a shell command over the file "$1".
`ablations` is the search with one technique after the other left out.
Times are wall-clock and include start-up; every solver gets the file decompressed.
"""

import subprocess
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import NamedTemporaryFile

import click
import corpus
from contenders import ABLATIONS, CONTENDERS

from dualcnf.batches.journal import open_journal
from dualcnf.batches.pool import local_pool
from dualcnf.batches.supervisor import Limits
from dualcnf.batches.workers import Workers
from dualcnf.formats.source import open_source
from dualcnf.reports import plots
from dualcnf.reports.pages import render_figure
from dualcnf.reports.rows import Row, is_solved

_ANSWERS = {10: "true", 20: "false", 0: "unknown", None: "unknown"}  # by exit code


@dataclass(frozen=True)
class Attempt:
    entry: corpus.Entry
    solver: str
    command: str
    limit: float

    @property
    def key(self) -> str:
        return f"{self.entry.name} {self.solver}"

    @property
    def fingerprint(self) -> object:
        return self.command, self.limit

    def run(self, workers: Workers) -> Row:
        with NamedTemporaryFile() as plain, open_source(self.entry.path) as source:
            plain.writelines(source.chunks)
            plain.flush()
            shell = ["sh", "-c", self.command, "sh", plain.name]
            call = partial(subprocess.call, shell, stderr=subprocess.DEVNULL)
            ending = workers.run(call, Limits(self.limit, float("inf")))
        names = {"file": self.entry.name, "solver": self.solver}
        return names | {"answer": _ANSWERS.get(ending.value, "error"), "seconds": ending.seconds}


def run_all(attempts: list[Attempt], folder: Path, jobs: int) -> list[Row]:
    with open_journal(folder) as journal, local_pool(jobs) as pool:
        for attempt in attempts:
            journal.select(attempt.key)
        due = [each for each in attempts if not journal.get(each.key, each.fingerprint)]
        for attempt, future in pool.results(due):
            journal.put(attempt.key, attempt.fingerprint, future.result())
        return list(journal)


def summarise(rows: list[Row], entries: list[corpus.Entry]) -> dict[str, list[float]]:
    """Prints the table, and fails on any disagreement."""
    answers: dict[str, dict[str, str]] = defaultdict(dict)
    times: dict[str, list[float]] = {row["solver"]: [] for row in rows}
    for row in filter(is_solved, rows):
        answers[row["file"]][row["solver"]] = row["answer"]
        times[row["solver"]].append(row["seconds"])
    print(f"| Solver | Solved, of {len(entries)} | True | False | Alone | Errors |")
    print("|---|--:|--:|--:|--:|--:|")
    for solver, solved in times.items():
        said = [row["answer"] for row in rows if row["solver"] == solver]
        alone = sum(list(said_by) == [solver] for said_by in answers.values())
        counts = len(solved), said.count("true"), said.count("false"), alone, said.count("error")
        print(f"| {solver} |", *(f"{count} |" for count in counts))
    print(f"| any | {len(answers)} |")
    for entry in entries:
        known = {} if entry.answer is None else {"reference": str(entry.answer).lower()}
        if len(set((said_by := answers[entry.name] | known).values())) > 1:
            raise click.ClickException(f"the answers for {entry.name} differ: {said_by}")
    return times


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("solvers", metavar="SOLVER...", nargs=-1, required=True)
@click.option(
    "-o",
    "output",
    required=True,
    type=Path,
    help="For the plot and the runs, which are not redone.",
)
@click.option("--limit", default=5.0, show_default=True, help="Seconds per file.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
def main(
    folder: Path, solvers: tuple[str, ...], output: Path, limit: float, jobs: int, every: int
) -> None:
    solvers = tuple(each for s in solvers for each in (ABLATIONS if s == "ablations" else [s]))
    commands = {s.partition("=")[0]: s.partition("=")[2] or CONTENDERS[s] for s in solvers}
    entries = corpus.load(folder, every)
    attempts = [Attempt(e, *solver, limit) for e in entries for solver in commands.items()]
    cactus = plots.cactus(summarise(run_all(attempts, output, jobs), entries))
    for kind in ("svg", "pdf", "png"):
        (output / f"cactus.{kind}").write_bytes(render_figure(cactus, kind))


if __name__ == "__main__":
    main()
