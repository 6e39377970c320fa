"""The `dualcnf` command: one file per subcommand, each a thin call into the public API.

The entry points import nothing until they know that `shortcut.py` cannot answer.
"""

import sys


def main() -> None:
    if sys.argv[1:2] == ["solve"]:
        from dualcnf.cli.shortcut import try_shortcut

        try_shortcut(sys.argv[2:], comment=True)
    from dualcnf.cli.commands import group

    group(prog_name="dualcnf")


def solve_as_peer() -> None:
    """`dualcnf-solve`, for programs that take the path of DepQBF or CAQE."""
    if sys.argv[0].rpartition("/")[2] == "dualcnf-solve":
        from dualcnf.cli.shortcut import try_shortcut

        try_shortcut(sys.argv[1:], comment=False)
    from dualcnf.cli.commands import run_peer_solver

    run_peer_solver()


def simplify_as_peer() -> None:
    """`dualcnf-simplify`, for those that take the path of Bloqqer or HQSpre."""
    from dualcnf.cli.commands import run_peer_simplifier

    run_peer_simplifier()
