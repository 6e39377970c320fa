from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Limited
from dualcnf.formats.files import STRATEGY_FORMATS
from dualcnf.solving.synthesize import describe_totality


@click.command(short_help="Give functions that meet a ∀X ∃Y specification wherever it can be met.")
@options.formula
@options.strategy_output
@options.style
@click.option("--total", is_flag=True, help="It is an error if on some X no Y will do.")
@options.recover
@options.jobs
@options.limits
@options.table
@options.verbose
@options.reading
def synthesize(
    source: str, output: str, style: str, timeout: float | None, **settings: Any
) -> None:
    """Give functions for Y that satisfy a formula ∀X ∃Y on every X where any Y does.

    It says whether there is an X where none does. 'dualcnf check IN FILE' verifies the AIGER file.
    Past a limit that leaves no functions, the exit code is 3. In plain AIGER, --exists names Y.
    """
    options.prepare_outputs([source], [output])
    options.warn_of_name(output, STRATEGY_FORMATS)
    with Limited(timeout, settings["memory"], "synthesising"):
        functions = dualcnf.synthesize(options.read_formula(source, settings), **settings)
    dualcnf.write(functions, output, style=style)
    counts = len(functions.inputs), len(functions.outputs), functions.gates
    click.echo("inputs: {:,}, functions: {:,}, AND gates: {:,}".format(*counts), err=True)
    click.echo(describe_totality(functions), err=True)
