import os

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.reports.folder import stem


@click.command(short_help="Build a DCNF from CNFs of a formula and of its negation.")
@click.argument("positive", type=options.FILE)
@click.argument("negative", type=options.FILE)
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(file_okay=False),
    help="Write NAME.dcnf here, named after POSITIVE. Without it, the DCNF goes to stdout.",
)
@options.ignore_header
def merge(positive: str, negative: str, output: str | None, ignore_header: bool) -> None:
    """Build a DCNF from a CNF of a formula and a CNF of its negation.

    The two must number their inputs alike, under opposite quantifiers.
    """
    name = stem("<stdin>" if positive == "-" else positive)
    target = "-" if output is None else os.path.join(output, name + ".dcnf")
    options.prepare_outputs([positive, negative], [target])
    merged = dualcnf.merge(positive, negative, ignore_header=ignore_header)
    dualcnf.write(merged.dcnf, target)
    click.echo("checked that the two never hold together", err=True)
    click.echo(merged.unchecked or "checked that one of the two holds for every input", err=True)
