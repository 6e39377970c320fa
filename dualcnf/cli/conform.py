import sys

import click

from dualcnf import native
from dualcnf.batches import conform as trial
from dualcnf.batches.outside import parse_commands
from dualcnf.cli import options
from dualcnf.formats.files import write_text


@click.command(short_help="Try another solver on DCNFs, and name its mistake.")
@click.argument("command")
@click.option("--complete", is_flag=True, help="It only loads cubes, so give it complete DCNFs.")
@click.option("--count", "formulas", default=60, show_default=True, type=click.IntRange(1, 10**5))
@click.option("--seed", default=0, show_default=True, type=click.IntRange(0, 10**9))
@click.option(
    "--timeout",
    "seconds",
    metavar="SECONDS",
    default=5.0,
    show_default=True,
    type=click.FloatRange(0),
    help="For each DCNF.",
)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Write the smallest DCNF that it got wrong.",
)
def conform(
    command: str, complete: bool, formulas: int, seed: int, seconds: float, output: str | None
) -> None:
    """Try a solver that reads DCNFs on seeded ones, and name the pitfall that it fell into.

    In COMMAND, {} is the file; no shell is used. Exits with 0 if it conforms, and else with 1.
    """
    (solver,) = parse_commands({"COMMAND": command}, local=True)
    options.prepare_outputs([], [output])
    native.stop_watchdog()  # the solver must be stopped in good order
    verdict, text = trial.conform(
        solver, formulas=formulas, seed=seed, complete=complete, seconds=seconds
    )
    if output and text:
        write_text(text.decode(), output)
    click.echo(str(verdict))
    sys.exit(0 if verdict else 1)
