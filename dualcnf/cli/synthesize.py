from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Limited
from dualcnf.formats.files import STRATEGY_FORMATS


@click.command(short_help="Give functions that meet a ∀X ∃Y specification wherever it can be met.")
@options.formula
@options.strategy_output
@options.style
@options.recover
@options.jobs
@options.limits
@options.table
@options.verbose
@options.ignore_header
def synthesize(
    source: str, output: str, style: str, timeout: float | None, **settings: Any
) -> None:
    """Give functions for Y that satisfy a formula ∀X ∃Y on every X where any Y does.

    The formula may be false. 'dualcnf check IN FILE' verifies the AIGER file. Past a limit nothing
    is written, and the exit code is 3.
    """
    options.prepare_outputs([source], [output])
    options.warn_of_name(output, STRATEGY_FORMATS)
    with Limited(timeout, settings["memory"], "synthesising"):
        functions = dualcnf.synthesize(source, **settings)
        dualcnf.write(functions, output, style=style)
    counts = len(functions.inputs), len(functions.outputs), functions.gates
    click.echo("inputs: {:,}, functions: {:,}, AND gates: {:,}".format(*counts), err=True)
