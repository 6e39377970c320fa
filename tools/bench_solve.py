"""Runs solvers side by side on a folder, checks their answers, and draws a cactus plot.

A SOLVER is a name from contenders.py, or NAME=COMMAND for a shell command over the file "$1".
Times are wall-clock and include start-up; every solver gets the file decompressed.
"""

import csv
import os
import signal
import subprocess
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

import click
import corpus
from contenders import CONTENDERS

from dualcnf.formats.source import open_source

Run = tuple[str, str, str, float]  # file, solver, answer, seconds


def attempt(command: str, path: str, limit: float) -> tuple[str, float]:
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        ["sh", "-c", command, "sh", path], stdout=quiet, stderr=quiet, start_new_session=True
    ) as child:
        try:
            answer = {10: "true", 20: "false", 0: "unknown"}.get(child.wait(limit), "error")
        except subprocess.TimeoutExpired:
            answer = "unknown"
        finally:
            with suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)
    return answer, time.perf_counter() - start


def race(entry: corpus.Entry, commands: dict[str, str], limit: float) -> list[Run]:
    with NamedTemporaryFile() as plain, open_source(entry.path) as source:
        plain.writelines(source.chunks)
        plain.flush()
        return [(entry.name, name, *attempt(c, plain.name, limit)) for name, c in commands.items()]


def summarise(runs: list[Run], entries: list[corpus.Entry]) -> dict[str, list[float]]:
    """Prints the table, and fails on any disagreement."""
    answers: dict[str, dict[str, str]] = defaultdict(dict)
    times: dict[str, list[float]] = {solver: [] for _, solver, _, _ in runs}
    for entry in entries:
        if entry.answer is not None:
            answers[entry.name]["reference"] = str(entry.answer).lower()
    for name, solver, answer, seconds in runs:
        if answer in ("true", "false"):
            answers[name][solver] = answer
            times[solver].append(seconds)
    print(f"| Solver | Solved, of {len(entries)} | True | False | Errors |\n|---|--:|--:|--:|--:|")
    for solver, solved in times.items():
        said = [answer for _, who, answer, _ in runs if who == solver]
        print("", solver, len(solved), *map(said.count, ("true", "false", "error")), "", sep=" | ")
    for name, said_by in answers.items():
        if len(set(said_by.values())) > 1:
            raise click.ClickException(f"the answers for {name} differ: {said_by}")
    return times


def draw(times: dict[str, list[float]], limit: float, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, solved in sorted(times.items(), key=lambda item: -len(item[1])):
        label = f"{solver} ({len(solved)})"
        axes.plot(range(1, len(solved) + 1), sorted(solved), marker=".", label=label)
    axes.set(xlabel="formulas solved", ylabel="seconds per formula", ylim=(0, limit), xlim=0)
    axes.legend()
    figure.savefig(path, dpi=110)


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("solvers", metavar="SOLVER...", nargs=-1, required=True)
@click.option("--limit", default=5.0, show_default=True, help="Seconds per file.")
@click.option("--jobs", default=2, show_default=True, help="Files at a time.")
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option(
    "--results", type=Path, help="A CSV file to keep runs in; those it has are not redone."
)
@click.option("--plot", type=Path, help="Where to save the cactus plot.")
def main(
    folder: Path,
    solvers: tuple[str, ...],
    limit: float,
    jobs: int,
    every: int,
    results: Path | None,
    plot: Path | None,
) -> None:
    commands = {s.partition("=")[0]: s.partition("=")[2] or CONTENDERS[s] for s in solvers}
    entries = corpus.load(folder, every)
    with open(results or os.devnull, "a+", newline="") as log, ThreadPoolExecutor(jobs) as pool:
        log.seek(0)
        done = {(row[0], row[1]): (row[2], float(row[3])) for row in csv.reader(log)}

        def missing(entry: corpus.Entry) -> list[Run]:
            wanted = {name: c for name, c in commands.items() if (entry.name, name) not in done}
            return race(entry, wanted, limit)

        for runs in pool.map(missing, entries):
            csv.writer(log).writerows(runs)
            log.flush()
            done |= {run[:2]: run[2:] for run in runs}
    table = [(e.name, solver, *done[e.name, solver]) for e in entries for solver in commands]
    times = summarise(table, entries)
    if plot:
        draw(times, limit, plot)


if __name__ == "__main__":
    main()
