import sys

import click

import dualcnf
from dualcnf.cli import options


@click.command()
@options.formula
@click.argument("artifact", type=options.FILE)
@options.ignore_header
def check(source: str, artifact: str, ignore_header: bool) -> None:
    """Check a DCNF, a proof or a certificate against a formula.

    Exits with 0 if it is valid. Otherwise it names the first violation, or a play that the
    certificate loses, and exits with 1.
    """
    verdict = dualcnf.check(dualcnf.read(source, ignore_header=ignore_header), artifact)
    click.echo(str(verdict))
    sys.exit(0 if verdict else 1)
