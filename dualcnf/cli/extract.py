from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Limited
from dualcnf.formats.files import STRATEGY_FORMATS, write_text
from dualcnf.formats.suffixes import DOT, TEXT
from dualcnf.reports.policy import policy_dot, policy_text


@click.command(short_help="Turn a proof into the winning strategy.")
@options.formula
@click.argument("proof", type=options.FILE)
@options.strategy_output
@options.style
@click.option(
    "--step",
    metavar="ID",
    type=int,
    help="Instead, show the partial strategy of that step; for Graphviz if FILE ends in .dot.",
)
@options.limits
@options.reading
def extract(
    source: str,
    proof: str,
    output: str,
    style: str,
    step: int | None,
    timeout: float | None,
    memory: float | None,
    **settings: Any,
) -> None:
    """Turn a proof into the winner's strategy: Skolem or Herbrand functions."""
    options.prepare_outputs([source, proof], [output])
    kind = options.warn_of_name(output, STRATEGY_FORMATS if step is None else (TEXT, DOT))
    with Limited(timeout, memory, "extracting"):
        formula = options.read_formula(source, settings)
        if step is None:
            dualcnf.write(dualcnf.extract(formula, proof, memory=memory), output, style=style)
        else:
            draw = policy_dot if kind == DOT else policy_text
            policy = dualcnf.partial_strategy(formula, proof, step)
            write_text(draw(policy, formula.names), output)
