import click

import dualcnf
from dualcnf.cli import options


@click.command()
@options.formula
@click.argument("proof", type=options.FILE)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=options.FILE,
    default="-",
    help="Where the AIGER goes; binary if FILE ends in .aig.  [default: stdout]",
)
@options.style
@options.ignore_header
def extract(source: str, proof: str, output: str, style: str, ignore_header: bool) -> None:
    """Turn a proof into the winner's strategy: Skolem or Herbrand functions, as AIGER."""
    options.spare_inputs([source, proof], [output])
    strategy = dualcnf.extract(dualcnf.read(source, ignore_header=ignore_header), proof)
    dualcnf.write(strategy, output, style=style)
