"""The benchmarks. `docs/benchmarks.md` has the method, and `COMMAND --help` the arguments."""

from importlib import import_module

import click

_COMMANDS = (
    *(
        "solve",
        "tables",
        "recovery",
        "preprocessed",
        "cuts",
        "cubes",
        "support",
        "reconstruct",
        "growth",
        "restore",
    ),
    *("certify", "checkers", "families", "synthesis", "incremental", "batch", "jobs"),
)

if __name__ == "__main__":
    click.Group(commands={name: import_module(name).main for name in _COMMANDS}, help=__doc__)()
