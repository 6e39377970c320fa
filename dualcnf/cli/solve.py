import os
import sys
from dataclasses import replace
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Progress
from dualcnf.formats.files import BESIDE_PROOF

_EXIT_CODES = {True: 10, False: 20, None: 0}
_PROVERS = {".qrp": "qdpllp", ".ferp": "expansion"}


@click.command()
@options.formula
@click.option(
    "--engine",
    type=click.Choice(dualcnf.ENGINES),
    default="auto",
    show_default=True,
    help="auto runs search (qdpllp), expansion and abstraction side by side.",
)
@options.recover
@click.option(
    "--simplify/--no-simplify",
    default=True,
    help="With --no-simplify, the formula is solved as given.",
)
@click.option("--jobs", metavar="N", type=click.IntRange(1), help="Use at most N cores.")
@click.option("--timeout", metavar="SECONDS", type=float, help="Answer unknown after this long.")
@click.option(
    "--memory",
    metavar="MIB",
    type=float,
    help="Answer unknown past this much memory.  [default: half the machine's]",
)
@click.option(
    "--proof",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help=f"Write a proof (.qrp or .ferp), and what it refutes as FILE{BESIDE_PROOF}.",
)
@click.option(
    "--certificate",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Write the winner's strategy as AIGER; binary if FILE ends in .aig.",
)
@options.style
@click.option("--json", "as_json", is_flag=True, help="Print the answer and statistics as JSON.")
@options.ignore_header
def solve(
    source: str,
    as_json: bool,
    proof: str | None,
    certificate: str | None,
    style: str,
    **settings: Any,
) -> None:
    """Decide a formula or a DCNF.

    Prints 's cnf 1', 0 or -1 for true, false or unknown, and exits with 10, 20 or 0. If the player
    of the outermost block wins, a 'V' line follows for each variable of that block.
    """

    def show(solution: dualcnf.Solution) -> None:
        click.echo(solution.to_json().rstrip() if as_json else str(solution))

    if "-" in (proof, certificate):
        raise click.UsageError("stdout is for the answer, so --proof and --certificate need files")
    options.spare_inputs([source], [proof, proof and proof + BESIDE_PROOF, certificate])
    settings |= {"proof": proof is not None, "strategy": certificate is not None}
    if prover := _PROVERS.get(os.path.splitext(proof or "")[1].lower()):
        settings["engine"] = prover if settings["engine"] == "auto" else settings["engine"]
    progress = Progress()
    try:
        with progress:
            solution = dualcnf.solve(source, progress=progress.update, **settings)
    except KeyboardInterrupt:
        if progress.latest is not None:
            show(replace(progress.latest, reason="interrupted"))
        raise
    show(solution)
    for artifact, path in ((solution.proof, proof), (solution.strategy, certificate)):
        if artifact and path:
            dualcnf.write(artifact, path, style=style)
    sys.exit(_EXIT_CODES[solution.value])
