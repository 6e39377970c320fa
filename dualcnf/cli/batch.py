import logging
import os
import sys
from typing import Any

import click

import dualcnf
from dualcnf import native
from dualcnf.cli import options
from dualcnf.cli.progress import progress_bar
from dualcnf.recovery.structure import DEFAULT_GROUPS


def _read_solvers(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> object:
    solvers = {name: command for name, _, command in (each.partition("=") for each in given)}
    if len(solvers) < len(given):
        raise click.BadParameter("two solvers have one name")
    return solvers


@click.command(short_help="Reconstruct or solve many files, with tables and plots.")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=options.FILE)
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False),
    help="Write the DCNFs, their reports, the tables and index.html here.",
)
@click.option(
    "--recover",
    metavar="LIST",
    multiple=True,
    default=[DEFAULT_GROUPS],
    show_default=True,
    help="A mode, as for reconstruct. Give it several times to compare modes.",
)
@options.complete
@options.chance
@click.option(
    "--simplify", "simplify_dcnf", is_flag=True, help="Write the DCNFs of simplified formulas."
)
@options.emit
@click.option("--solve", is_flag=True, help="Solve each formula too, on one core.")
@click.option(
    "--engine", type=click.Choice(dualcnf.ENGINES), help="The engine for --solve.  [default: auto]"
)
@click.option("--no-simplify", is_flag=True, help="With --solve: solve the formulas as given.")
@click.option("--certify", is_flag=True, help="Solve with a certificate, and check it.")
@click.option(
    "--solver",
    "solvers",
    metavar="NAME='COMMAND {}'",
    multiple=True,
    callback=_read_solvers,
    help="Solve, and run this solver too. {} is the file; no shell is used. May be repeated.",
)
@options.table
@click.option(
    "--timeout",
    metavar="SECONDS",
    default=300.0,
    show_default=True,
    help="For each step on a file: reconstructing, solving, checking.",
)
@click.option(
    "--memory",
    metavar="MIB",
    type=float,
    help="For each file.  [default: half the machine's, divided among the jobs]",
)
@click.option(
    "--jobs", metavar="N", type=click.IntRange(1), help="Files at a time.  [default: the cores]"
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
@options.exists
@options.ignore_header
def batch(engine: str | None, no_simplify: bool, **settings: Any) -> None:
    """Reconstruct a library of formulas, and write a table and plots.

    A PATH is a file or a folder. The same command resumes after an interruption. The exit code is 1
    if answers differ, or if some file was bad, ran out of time or memory, or lost its worker.
    """
    settings["solve"] |= bool(settings["certify"] or settings["solvers"])
    if no_simplify and settings["simplify_dcnf"]:
        raise click.UsageError("--simplify and --no-simplify contradict each other")
    if (engine or no_simplify) and not settings["solve"]:
        raise click.UsageError("--engine and --no-simplify need --solve")
    settings |= {"engine": engine or "auto", "simplify": not no_simplify}
    # It would print tracebacks for a lost scheduler, of which we tell in one line.
    logging.getLogger("distributed.client").disabled = True
    os.environ["MPLBACKEND"] = "agg"  # a notebook's shell names one that matplotlib may not find
    native.stop_watchdog()  # the workers must be stopped in good order
    with progress_bar() as progress:
        outcome = dualcnf.batch(progress=progress, **settings)
    click.echo(str(outcome), err=True)
    sys.exit(1 if outcome.failed or outcome.disputed else 0)
