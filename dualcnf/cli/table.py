import click

from dualcnf.core.options import TABLE, describe_range


@click.command(short_help="List the switches and tuning constants.")
def options() -> None:
    """List what --option NAME=VALUE can set, for solve and reconstruct.

    No setting changes a formula's value. Budgets are in steps, so that runs repeat.
    """
    rows = [("NAME", "DEFAULT", "RANGE", "MEANING")]
    rows += ((o.name, str(o.default).lower(), describe_range(o), o.meaning) for o in TABLE.values())
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
