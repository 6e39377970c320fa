"""The `dualcnf` command: one file per subcommand, each a thin call into the public API."""

import click

import dualcnf
from dualcnf.cli.check import check
from dualcnf.cli.failures import Commands
from dualcnf.cli.generate import generate
from dualcnf.cli.reconstruct import reconstruct
from dualcnf.cli.solve import solve


@click.group(
    cls=Commands,
    commands=[reconstruct, solve, check, generate],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(dualcnf.__version__, prog_name="dualcnf")
def main() -> None:
    """Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

    Wherever a command takes IN, it may be '-' for standard input, and compressed with gzip,
    bzip2 or xz.
    """
