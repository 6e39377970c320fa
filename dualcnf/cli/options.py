"""Arguments and options that several commands share."""

import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import click

from dualcnf import InputError
from dualcnf.cli.progress import terminal
from dualcnf.core.counted import MOST_LISTED
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.limits import paced
from dualcnf.core.log import LOGGER
from dualcnf.core.options import Options, Settings
from dualcnf.core.qbf import Qbf
from dualcnf.formats.files import STYLES, load
from dualcnf.formats.sink import prepare
from dualcnf.formats.suffixes import choose_format
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups

Command = TypeVar("Command", bound=Callable[..., None])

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


def _parse_extras(emit: str) -> object:
    from dualcnf.reports.folder import parse_extras  # which `solve` need not wait for

    return parse_extras(emit)


def _refuse_stdout(path: str | None) -> None:
    if path == "-":
        raise InputError("it needs a file")


formula = click.argument("source", metavar="IN", type=FILE)
formula_or_stdin = click.argument("source", metavar="[IN]", type=FILE, required=False)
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
history = click.option(
    "--history",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    callback=checked(_refuse_stdout),
    help="Write what 'dualcnf restore' needs to carry an answer back to IN.",
)
complete = click.option("--complete", is_flag=True, help="Seed the residual as cubes too.")
chance = click.option(
    "--chance", is_flag=True, help="Recover a scramble of the formula too, as a control."
)
emit = click.option(
    "--emit",
    metavar="LIST",
    default="",
    callback=checked(_parse_extras),
    help="More files beside the DCNF: a comma list of dual (NAME.dual.qdimacs), qcir (NAME.qcir), "
    "aig (NAME.aig), verilog (NAME.v), support (NAME.support.cnf), graph (NAME.dot) "
    "and html (NAME.html).",
)
exists = click.option(
    "--exists",
    metavar="N|NAMES",
    callback=lambda _, __, given: (
        int(given) if re.fullmatch(r"[0-9]{1,10}", given or "") else given
    ),
    help="IN is plain AIGER: its first N inputs, or these, are existential; the rest are not.",
)
jobs = click.option("--jobs", metavar="N", type=click.IntRange(1), help="Use at most N cores.")
strategy_output = click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=FILE,
    default="-",
    help="AIGER, binary for .aig; or Verilog for .v, or Python for .py.  [default: stdout]",
)
style = click.option(
    "--style",
    type=click.Choice(STYLES),
    default="caqe",
    show_default=True,
    help="The AIGER dialect: variables by symbol, or by index.",
)


def _read_settings(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> Settings:
    settings = {name.strip(): value for name, _, value in (each.partition("=") for each in given)}
    try:
        Options(settings)
    except InputError as error:
        raise click.BadParameter(error.cause) from None
    return settings


def start_log(context: click.Context, _: click.Parameter | None, verbose: bool) -> None:
    if verbose:
        import logging

        logger, handler = logging.getLogger(LOGGER), logging.StreamHandler()
        handler.setFormatter(logging.Formatter("c %(message)s"))
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        context.call_on_close(lambda: logger.removeHandler(handler))
        if sys.stderr.isatty():  # so that a line does not run into that of progress
            from tqdm.contrib.logging import logging_redirect_tqdm

            context.with_resource(logging_redirect_tqdm([logger], terminal()))


table = click.option(
    "--option",
    "options",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_read_settings,
    help="Set a row of the table that 'dualcnf options' prints. May be repeated.",
)
verbose = click.option(
    "-v",
    "--verbose",
    is_flag=True,
    expose_value=False,
    callback=start_log,
    help="Log to stderr what each pass and engine does.",
)


def limits(command: Command) -> Command:
    memory = "Give up past this much memory.  [default: half the machine's]"
    timeout = "Give up after this long."
    command = click.option("--memory", metavar="MIB", type=float, help=memory)(command)
    return click.option("--timeout", metavar="SECONDS", type=float, help=timeout)(command)


def reading(command: Command) -> Command:
    return exists(ignore_header(command))


def read_formula(source: str, settings: dict[str, Any]) -> Qbf | Dcnf:
    """It takes the flags of `reading` out of the settings."""
    return load(source, settings.pop("ignore_header"), settings.pop("exists"))


def variables_in(given: Iterable[str]) -> Iterator[int | str]:
    """Numbers, names, and ranges such as 3-7, which unfold only as they are read."""
    for word in (word for each in given for word in each.replace(",", " ").split()):
        if not (span := re.fullmatch(r"([0-9]{1,10})-([0-9]{1,10})", word)):
            yield word
        elif 0 <= int(span[2]) - int(span[1]) < MOST_LISTED:
            yield from paced(range(int(span[1]), int(span[2]) + 1))
        else:
            raise click.UsageError(f"{word} is no range of 1 to {MOST_LISTED:,} variables")


def source_or_stdin(source: str | None) -> str:
    if source is None and (sys.stdin is None or sys.stdin.isatty()):
        raise click.UsageError("Missing argument 'IN'.")
    return "-" if source is None else source


def _is_stdin(path: str) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        return os.path.samestat(os.fstat(sys.stdin.fileno()), os.stat(path))
    return False


def prepare_outputs(inputs: list[str], outputs: list[str | None]) -> None:
    """Refuses, before any work, outputs that cannot be written or would overwrite another file."""
    taken = [os.path.realpath(path) for path in inputs if path != "-"]
    for path in outputs:
        if path is None or path == "-":
            continue
        prepare(path)
        if os.path.exists(path) and not os.path.isfile(path):
            continue
        if os.path.realpath(path) in taken or ("-" in inputs and _is_stdin(path)):
            raise InputError("this output would overwrite another file of the command", path)
        taken.append(os.path.realpath(path))


def warn_of_name(path: str, formats: Sequence[str]) -> str:
    """Says now, and not again on writing, if the name promises none of the formats."""
    with warnings.catch_warnings(record=True) as caught:
        chosen = choose_format(path, formats)
    for each in caught:
        click.echo(each.message, err=True)
        warnings.filterwarnings("ignore", re.escape(str(each.message)))
    return chosen
