import sys
from dataclasses import replace
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Progress

_EXIT_CODES = {True: 10, False: 20, None: 0}


@click.command()
@options.formula
@click.option("--engine", type=click.Choice(dualcnf.ENGINES), default="auto", show_default=True)
@options.recover
@click.option(
    "--simplify/--no-simplify",
    default=True,
    help="With --no-simplify, the formula is solved as given.",
)
@click.option("--jobs", metavar="N", type=click.IntRange(1), help="Use at most N cores.")
@click.option("--timeout", metavar="SECONDS", type=float, help="Then the answer is unknown.")
@click.option("--json", "as_json", is_flag=True, help="Print the answer and statistics as JSON.")
@options.ignore_header
def solve(source: str, as_json: bool, **settings: Any) -> None:
    """Decide a formula or a DCNF.

    Prints 's cnf 1', 0 or -1 for true, false or unknown, and exits with 10, 20 or 0. If the player
    of the outermost block wins, a 'V' line follows for each variable of that block.
    """

    def show(solution: dualcnf.Solution) -> None:
        click.echo(solution.to_json().rstrip() if as_json else str(solution))

    progress = Progress()
    try:
        with progress:
            solution = dualcnf.solve(source, progress=progress.update, **settings)
    except KeyboardInterrupt:
        if progress.latest is not None:
            show(replace(progress.latest, reason="interrupted"))
        raise
    show(solution)
    sys.exit(_EXIT_CODES[solution.value])
