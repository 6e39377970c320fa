"""The `dualcnf` command: one file per subcommand, each a thin call into the public API."""

import atexit
import gc
import sys
from importlib import import_module

import click

import dualcnf
from dualcnf.cli.failures import Guarded

_NAMES = [
    "reconstruct",
    "solve",
    "synthesize",
    "simplify",
    "restore",
    "check",
    "extract",
    "play",
    "merge",
    "generate",
    "batch",
    "options",
]

# The collector's last walk over every module takes longer than a small formula does.
atexit.register(gc.freeze)
gc.set_threshold(20_000)  # and imports make no garbage


class _Commands(Guarded):
    """Imports only the subcommand that runs."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _NAMES

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _NAMES:
            return None
        home = "table" if cmd_name == "options" else cmd_name
        command: click.Command = getattr(import_module(f"dualcnf.cli.{home}"), cmd_name)
        return command


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(dualcnf.__version__, prog_name="dualcnf")
def main() -> None:
    """Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

    Wherever a command takes IN, it may be '-' for standard input, and compressed with gzip,
    bzip2 or xz.
    """


def solve_as_peer() -> None:
    """`dualcnf-solve`, for programs that take the path of a solver such as DepQBF."""
    arguments = sys.argv[1:]
    main(arguments if arguments == ["--version"] else ["solve", "--qdo", *arguments], "dualcnf")
