import sys
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.failures import UNFINISHED, last_words
from dualcnf.cli.progress import Limited
from dualcnf.core.limits import OutOfTime, reason_for


@click.command(short_help="Check a DCNF, a proof, a certificate or an answer.")
@options.formula
@click.argument("artifact", type=options.FILE)
@click.option(
    "--synthesis", is_flag=True, help="ARTIFACT is another tool's answer to 'dualcnf synthesize'."
)
@click.option(
    "--total", is_flag=True, help="Synthesised functions are invalid unless they are total."
)
@click.option(
    "--cnf",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Write the query that is unsatisfiable exactly if the certificate wins, and stop there.",
)
@click.option(
    "--drat", metavar="FILE", type=click.Path(dir_okay=False), help="Refute that query too."
)
@options.limits
@options.reading
def check(source: str, artifact: str, timeout: float | None, **settings: Any) -> None:
    """Check a DCNF, a proof, a certificate, synthesised functions, a report or an answer.

    Exits with 0 if it is valid. Otherwise it names the first violation, or a play that the
    certificate loses, and exits with 1. Past a limit there is no verdict, and it exits with 3.
    """
    if "-" in (outputs := [settings["cnf"], settings["drat"]]):
        raise click.UsageError("stdout is for the verdict, so --cnf and --drat need files")
    options.prepare_outputs([source, artifact], outputs)
    last_words("unknown: out of time\n", code=UNFINISHED)
    try:
        with Limited(timeout, settings["memory"], "checking"):
            verdict = dualcnf.check(options.read_formula(source, settings), artifact, **settings)
    except (OutOfTime, MemoryError) as error:
        click.echo(f"unknown: {reason_for(error)}")
        sys.exit(UNFINISHED)
    click.echo(str(verdict))
    sys.exit(0 if verdict else 1)
