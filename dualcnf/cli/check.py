import sys

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.failures import UNFINISHED, last_words
from dualcnf.cli.progress import Limited
from dualcnf.model.limits import OutOfTime, reason_for


@click.command(short_help="Check a DCNF, a proof, a certificate or an answer.")
@options.formula
@click.argument("artifact", type=options.FILE)
@options.limits
@options.ignore_header
def check(
    source: str, artifact: str, timeout: float | None, memory: float | None, ignore_header: bool
) -> None:
    """Check a DCNF, a proof, a certificate or any solver's answer against a formula.

    Exits with 0 if it is valid. Otherwise it names the first violation, or a play that the
    certificate loses, and exits with 1. Past a limit there is no verdict, and it exits with 3.
    """
    last_words("unknown: out of time\n", code=UNFINISHED)
    try:
        with Limited(timeout, memory, "checking"):
            verdict = dualcnf.check(source, artifact, memory=memory, ignore_header=ignore_header)
    except (OutOfTime, MemoryError) as error:
        click.echo(f"unknown: {reason_for(error)}")
        sys.exit(UNFINISHED)
    click.echo(str(verdict))
    sys.exit(0 if verdict else 1)
