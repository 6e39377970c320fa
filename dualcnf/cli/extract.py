import click

import dualcnf
from dualcnf.cli import options
from dualcnf.formats.files import write_text
from dualcnf.model.circuit import names_of
from dualcnf.reports.policy import policy_dot, policy_text


@click.command(short_help="Turn a proof into the winning strategy, as AIGER.")
@options.formula
@click.argument("proof", type=options.FILE)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=options.FILE,
    default="-",
    help="Where it goes; AIGER is binary if FILE ends in .aig.  [default: stdout]",
)
@options.style
@click.option(
    "--step",
    metavar="ID",
    type=int,
    help="Instead, show the partial strategy of that step; for Graphviz if FILE ends in .dot.",
)
@options.ignore_header
def extract(
    source: str, proof: str, output: str, style: str, step: int | None, ignore_header: bool
) -> None:
    """Turn a proof into the winner's strategy: Skolem or Herbrand functions, as AIGER."""
    options.spare_inputs([source, proof], [output])
    formula = dualcnf.read(source, ignore_header=ignore_header)
    if step is None:
        return dualcnf.write(dualcnf.extract(formula, proof), output, style=style)
    draw = policy_dot if output.lower().endswith((".dot", ".gv")) else policy_text
    text = draw(dualcnf.partial_strategy(formula, proof, step), names_of(formula))
    return write_text(text, output)
