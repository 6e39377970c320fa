import os
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Limited
from dualcnf.core.circuit import mirrored
from dualcnf.formats.files import load_qbf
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
@click.option(
    "--unchecked",
    is_flag=True,
    help="Trust that one of the two holds on every input; it is a 2QBF.",
)
@options.exists
@options.limits
@options.ignore_header
def merge(
    positive: str,
    negative: str,
    output: str | None,
    exists: int | str | None,
    timeout: float | None,
    **settings: Any,
) -> None:
    """Build a DCNF from a CNF of a formula and a CNF of its negation.

    The two must number their inputs alike, under opposite quantifiers. --exists is for POSITIVE,
    and NEGATIVE gets the opposite.
    """
    name = stem("<stdin>" if positive == "-" else positive)
    target = "-" if output is None else os.path.join(output, name + ".dcnf")
    options.prepare_outputs([positive, negative], [target])
    with Limited(timeout, settings["memory"], "checking the two against each other"):
        sides = [load_qbf(each, settings["ignore_header"], exists) for each in (positive, negative)]
        if exists is not None:
            sides[1] = mirrored(sides[1])
        merged = dualcnf.merge(*sides, **settings)
    dualcnf.write(merged.dcnf, target)
    click.echo("checked that the two never hold together", err=True)
    click.echo(merged.unchecked or "checked that one of the two holds for every input", err=True)
