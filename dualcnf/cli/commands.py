"""The group of subcommands, and the commands that stand in for other tools."""

import atexit
import gc
import sys
from importlib import import_module
from typing import Any

import click

import dualcnf
from dualcnf.cli.failures import guarded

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
    "conform",
    "options",
]
_SETTINGS: dict[str, Any] = {"help_option_names": ["-h", "--help"], "max_content_width": 100}

# The collector's last walk over every module takes longer than a small formula does.
atexit.register(gc.freeze)
gc.set_threshold(20_000)  # and imports make no garbage


class _Commands(click.Group):
    """Imports only the subcommand that runs."""

    def invoke(self, ctx: click.Context) -> Any:
        with guarded(ctx.command_path):
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _NAMES

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _NAMES:
            return None
        home = "table" if cmd_name == "options" else cmd_name
        command: click.Command = getattr(import_module(f"dualcnf.cli.{home}"), cmd_name)
        return command


@click.group(cls=_Commands, context_settings=_SETTINGS)
@click.version_option(dualcnf.__version__, prog_name="dualcnf")
def group() -> None:
    """Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

    Wherever a command takes IN, it may be '-' for standard input, and compressed with gzip,
    bzip2 or xz.
    """


def main() -> None:
    group(prog_name="dualcnf")


def solve_as_peer() -> None:
    """`dualcnf-solve`, for programs that take the path of DepQBF or CAQE."""
    from dualcnf.cli.peer_solver import peer_solver

    with guarded("dualcnf-solve"):
        peer_solver.main(sys.argv[1:], "dualcnf-solve", standalone_mode=False)


def simplify_as_peer() -> None:
    """`dualcnf-simplify`, for those that take the path of Bloqqer or HQSpre."""
    from dualcnf.cli.peer_simplifier import peer_simplifier

    with guarded("dualcnf-simplify"):
        peer_simplifier.main(sys.argv[1:], "dualcnf-simplify", standalone_mode=False)
