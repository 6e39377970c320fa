import sys
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.failures import UNFINISHED
from dualcnf.cli.progress import Limited
from dualcnf.core.limits import INTERRUPTED
from dualcnf.formats.files import write_text


@click.command(short_help="Carry an answer for a simplified formula back to the input.")
@options.formula
@click.argument("history", type=options.FILE)
@click.argument("answer", type=options.FILE)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=options.FILE,
    default="-",
    help="Where it goes; AIGER is binary if FILE ends in .aig.  [default: stdout]",
)
@options.style
@options.limits
@options.reading
def restore(
    source: str,
    history: str,
    answer: str,
    output: str,
    style: str,
    timeout: float | None,
    memory: float | None,
    **settings: Any,
) -> None:
    """Turn any solver's 'V' lines, or its AIGER certificate, into ones for IN.

    HISTORY is what 'simplify IN --history' wrote, and ANSWER is for the formula that it wrote.
    """
    if [source, history, answer].count("-") > 1:
        raise click.UsageError("only one of IN, HISTORY and ANSWER can be standard input")
    options.prepare_outputs([source, history, answer], [output])
    with Limited(timeout, memory, "restoring"):
        formula = options.read_formula(source, settings)
        result = dualcnf.restore(formula, history, answer, memory=memory)
        if isinstance(result, dualcnf.Strategy):
            return dualcnf.write(result, output, style=style)
    write_text("".join(line + "\n" for line in result._qdimacs_lines()), output)
    for warning in result.warnings:
        click.echo(f"c warning: {warning}", err=True)
    if result.reason == INTERRUPTED:
        raise KeyboardInterrupt
    return sys.exit(UNFINISHED) if result.reason and result.value is not None else None
