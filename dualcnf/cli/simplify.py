import sys
from contextlib import nullcontext
from functools import partial
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.answer import EXIT_CODES
from dualcnf.cli.progress import Limited
from dualcnf.formats import suffixes
from dualcnf.formats.files import AIGER_FORMATS, write_with_history

_NO_LIMIT = 2**39  # MiB; `simplify` keeps its own limits, to write what it has


@click.command(short_help="Write a simpler formula, for any solver.")
@options.formula_or_stdin
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=options.FILE,
    default="-",
    help="Where it goes; a circuit if FILE ends in .qcir.  [default: stdout]",
)
@options.history
@click.option(
    "--keep",
    metavar="VARS",
    multiple=True,
    help="Leave these variables alone: numbers, ranges such as 3-7, or names, with commas.",
)
@click.option("--compact", is_flag=True, help="Number the variables from 1, the kept ones first.")
@click.option(
    "--effort",
    metavar="FACTOR",
    type=float,
    default=1.0,
    show_default=True,
    help="Scale every budget. They count steps, so the output repeats.",
)
@options.recover
@click.option("--timeout", metavar="SECONDS", type=float, help="Then write the best so far.")
@click.option(
    "--memory", metavar="MIB", type=float, help="Likewise.  [default: half the machine's]"
)
@options.table
@options.verbose
@options.reading
def simplify(
    source: str | None, output: str, history: str | None, keep: tuple[str, ...], **settings: Any
) -> None:
    """Write a simpler formula with the same value, as QDIMACS; with no IN, of standard input.

    If that decides it, the formula is trivial, and the exit code is 10 for true or 20 for false.
    The summary goes to stderr, so a pipe stays clean.
    """
    source = options.source_or_stdin(source)
    options.prepare_outputs([source], [output, history])
    kind = options.warn_of_name(output, (suffixes.QDIMACS, suffixes.QCIR, *AIGER_FORMATS))
    settings |= {"keep": list(options.variables_in(keep)), "circuit": kind != suffixes.QDIMACS}
    line = Limited(None, _NO_LIMIT if sys.stderr.isatty() else None, "reading")
    with line if sys.stderr.isatty() else nullcontext():
        result = dualcnf.simplify(
            options.read_formula(source, settings),
            progress=partial(setattr, line, "doing"),
            **settings,
        )
    if history:
        write_with_history(result.formula, output, result.history, history)
    else:
        dualcnf.write(result.formula, output)
    click.echo(str(result), err=True)
    sys.exit(EXIT_CODES[result.value])
