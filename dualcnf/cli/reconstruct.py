import os
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.reports.folder import parse_extras, stem, suffixes


@click.command()
@options.formula
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(file_okay=False),
    help="Write NAME.dcnf and NAME.report.json here. Without it, the DCNF goes to stdout.",
)
@options.recover
@options.complete
@click.option(
    "--simplify", is_flag=True, help="Write the DCNF of a simpler formula with the same value."
)
@options.history
@options.chance
@click.option(
    "--names", metavar="FILE", type=options.FILE, help="Names for the variables, one on each line."
)
@click.option(
    "--meaning/--no-meaning",
    default=None,
    help="Look for words, steps and advice.  [default: up to a million clauses]",
)
@options.emit
@click.option(
    "--all-gates", is_flag=True, help="In a circuit, keep the gates that nothing asserts."
)
@click.option("--json", "as_json", is_flag=True, help="With -o, print the report on stdout.")
@options.table
@options.verbose
@options.reading
def reconstruct(
    source: str,
    output: str | None,
    history: str | None,
    emit: str,
    all_gates: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Recover the circuit of a formula and write its Dual CNF.

    The summary goes to stderr, so a pipe stays clean.
    """
    if output is None and (emit or as_json):
        raise click.UsageError("--emit and --json need -o DIR, or the DCNF takes stdout")
    if all_gates and not {"qcir", "aig", "verilog"}.intersection(parse_extras(emit)):
        raise click.UsageError("--all-gates needs --emit qcir, aig or verilog")
    if history and not settings["simplify"]:
        raise click.UsageError("--history needs --simplify; without it, answers are IN's already")
    files = []
    if output is not None:
        base = os.path.join(output, stem("<stdin>" if source == "-" else source))
        files = [base + each for each in suffixes(parse_extras(emit))]
    options.prepare_outputs([source, *filter(None, [settings["names"]])], [*files, history])
    formula = options.read_formula(source, settings)
    result = dualcnf.reconstruct(formula, keep_moves=not history, **settings)
    if history and result.history:  # first, since in a pipe `restore` reads it after the answer
        dualcnf.write(result.history, history)
    report = result.report
    if output is None:
        dualcnf.write(result.dcnf, "-")
    else:
        report = dualcnf.save(result, output, emit=emit, all_gates=all_gates)
    if as_json:
        click.echo(report.to_json(), nl=False)
    click.echo(str(report), err=True)
