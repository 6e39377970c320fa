"""Arguments and options that several commands share."""

import os
from collections.abc import Callable
from typing import Any

import click

from dualcnf import InputError
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups
from dualcnf.reports.folder import parse_extras

# The library names what is wrong with a path, so click only completes it.
FILE = click.Path(allow_dash=True, readable=False)


def checked(parse: Callable[[str], object]) -> Callable[[click.Context, click.Parameter, Any], Any]:
    """Refuses a bad option before any input is read."""

    def callback(_: click.Context, __: click.Parameter, value: Any) -> Any:
        try:
            parse(value)
        except InputError as error:
            raise click.BadParameter(error.cause) from None
        return value

    return callback


formula = click.argument("source", metavar="IN", type=FILE)
ignore_header = click.option(
    "--ignore-header", is_flag=True, help="Read a file that has no header or looks truncated."
)
recover = click.option(
    "--recover",
    metavar="LIST",
    default=DEFAULT_GROUPS,
    show_default=True,
    callback=checked(parse_groups),
    help="What to look for: none, or a comma list of gates, implications and semantic.",
)
complete = click.option("--complete", is_flag=True, help="Seed the residual as cubes too.")
emit = click.option(
    "--emit",
    metavar="LIST",
    default="",
    callback=checked(parse_extras),
    help="More files beside the DCNF: a comma list of dual (NAME.dual.qdimacs), qcir (NAME.qcir), "
    "graph (NAME.dot) and html (NAME.html).",
)
style = click.option(
    "--style",
    type=click.Choice(["caqe", "qbfcert"]),
    default="caqe",
    show_default=True,
    help="The AIGER dialect: variables by symbol, or by index.",
)


def spare_inputs(inputs: list[str], outputs: list[str | None]) -> None:
    """Refuses, before any work, outputs that would overwrite an input or each other."""
    taken = [os.path.realpath(path) for path in inputs if path != "-"]
    for path in outputs:
        if path is None or path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            continue
        if os.path.realpath(path) in taken:
            raise InputError("this output would overwrite another file of the command", path)
        taken.append(os.path.realpath(path))
