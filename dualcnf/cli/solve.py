import sys
from typing import Any

import click

import dualcnf
from dualcnf import native
from dualcnf.cli import options
from dualcnf.cli.answer import EXIT_CODES, Output
from dualcnf.cli.models import (
    print_count,
    print_models,
    read_assumptions,
    read_within,
)
from dualcnf.cli.optimum import print_optimum, read_weights
from dualcnf.cli.progress import Limited
from dualcnf.formats.files import BESIDE_PROOF, QRP_FORMATS, STRATEGY_FORMATS
from dualcnf.formats.suffixes import DRAT, FERP, QRAT, promised
from dualcnf.solving.method import PROOF_SYSTEMS, engine_for


@click.command()
@options.formula_or_stdin
@click.option(
    "--engine",
    type=click.Choice(dualcnf.ENGINES),
    default="auto",
    show_default=True,
    help="auto runs all but depqbf side by side.",
)
@options.recover
@click.option(
    "--simplify/--no-simplify",
    default=True,
    help="With --no-simplify, the formula is solved as given.",
)
@click.option(
    "--assume",
    "assumptions",
    metavar="LITS",
    multiple=True,
    callback=read_assumptions,
    help="Fix these literals of the outermost block first, such as 1,-2 or by name.",
)
@click.option(
    "--models",
    metavar="N",
    type=click.IntRange(0, sys.maxsize),
    help="Print up to N winning assignments to the outermost block; 0 means all.",
)
@click.option("--count", is_flag=True, help="Print how many such assignments there are.")
@click.option(
    "--project",
    metavar="VARS",
    multiple=True,
    help="List or count over these variables alone: numbers, ranges such as 3-7, or names.",
)
@click.option(
    "--minimize",
    metavar="TERMS",
    multiple=True,
    callback=read_weights,
    help="Find the winning first move with the least sum of weights, such as 3*1,2*-4,5.",
)
@click.option(
    "--maximize", metavar="TERMS", multiple=True, callback=read_weights, help="Or the greatest."
)
@options.exists
@options.jobs
@click.option(
    "--scheduler", metavar="ADDRESS", help="Split the formula over the workers of a Dask scheduler."
)
@click.option(
    "--checkpoint",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Keep the finished cubes here, so that the same command goes on after it was killed.",
)
@options.limits
@click.option(
    "--proof",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help=f"Write a proof (.qrp, .bqrp, .ferp, .qrat), and what it refutes as FILE{BESIDE_PROOF}.",
)
@click.option(
    "--proof-system",
    type=click.Choice(list(PROOF_SYSTEMS)),
    help="Plain Q-resolution, as qrpcheck takes it; with long-distance steps; expansion; or QRAT.",
)
@click.option(
    "--certificate",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Write the winner's strategy as AIGER, binary for .aig; or as .v or .py.",
)
@click.option("--verify", is_flag=True, help="Check a certificate before printing the answer.")
@options.style
@click.option("--json", "as_json", is_flag=True, help="Print the answer and statistics as JSON.")
@click.option("--qdo", is_flag=True, help="Print the 's' and 'V' lines only, as DepQBF does.")
@options.table
@options.verbose
@options.ignore_header
def solve(
    source: str | None,
    as_json: bool,
    qdo: bool,
    proof: str | None,
    certificate: str | None,
    verify: bool,
    style: str,
    models: int | None,
    count: bool,
    project: tuple[str, ...],
    minimize: dict[str, int] | None,
    maximize: dict[str, int] | None,
    timeout: float | None,
    lines: str | None = None,  # what `dualcnf-solve` prints
    **settings: Any,
) -> None:
    """Decide a formula or a DCNF; with no IN, the one on standard input.

    Prints 's cnf 1', 0 or -1 for true, false or unknown, and exits with 10, 20 or 0. If the player
    of the outermost block wins, a 'V' line follows for each variable of that block.
    """
    source = options.source_or_stdin(source)
    if "-" in (proof, certificate):
        raise click.UsageError("stdout is for the answer, so --proof and --certificate need files")
    split = [settings.pop(name) for name in ("scheduler", "checkpoint")]
    asked: dict[str, object] = {"--models": models, "--count": count or None}
    asked |= {"--minimize": minimize, "--maximize": maximize}
    others = {"--proof": proof, "--certificate": certificate, "--scheduler": split[0]}
    others |= {"--checkpoint": split[1], "--json": "on" if as_json and models is not None else None}
    others |= {"--verify": "on" if verify else None}
    questions = [flag for flag, value in asked.items() if value is not None]
    for flag in [*questions[1:], *(flag for flag in others if questions and others[flag])]:
        raise click.UsageError(f"{questions[0]} does not go with {flag}")
    if project and not (count or models is not None):
        raise click.UsageError("--project is for --models and --count")
    beside = proof and proof + BESIDE_PROOF
    options.prepare_outputs([source], [proof, beside, certificate, split[1]])
    if certificate:
        options.warn_of_name(certificate, STRATEGY_FORMATS)
    if proof and promised(proof) in (QRAT, DRAT):
        settings["proof_system"] = settings["proof_system"] or "qrat"
    if settings["proof_system"]:
        settings["engine"] = engine_for(settings["proof_system"], settings["engine"])
    if proof and promised(proof) and settings["proof_system"] != "qrat":
        if settings["engine"] == "auto":
            settings["engine"] = "expansion" if promised(proof) == FERP else "qdpllp"
        options.warn_of_name(proof, [FERP] if settings["engine"] == "expansion" else QRP_FORMATS)

    limited = Limited(timeout, settings["memory"], "solving")
    files = {"proof": proof, "strategy": certificate}
    output = Output("json" if as_json else lines or ("qdimacs" if qdo else "text"), files, limited)
    try:
        if questions:
            del settings["proof_system"]
            settings["jobs"] = settings["jobs"] or 1  # other processes would keep nothing
            if not (formula := read_within(source, limited, output, settings)):
                sys.exit(EXIT_CODES[None])
            if (weights := maximize if minimize is None else minimize) is not None:
                greatest = minimize is None
                sys.exit(print_optimum(formula, weights, greatest, limited, output, **settings))
            settings["project"] = options.variables_in(project) if project else None
            if models is None:
                sys.exit(print_count(formula, limited, output, **settings))
            sys.exit(print_models(formula, models, limited, output, **settings))
        settings |= {"proof": proof is not None, "strategy": certificate is not None}
        settings |= {"scheduler": split[0], "checkpoint": split[1], "verify": verify}
        with limited:
            output.update(solution := dualcnf.solve(source, progress=output.update, **settings))
        if not as_json:  # which must wait, to say what was not written
            output.print_answer()
        output.write_files(style)
        if output.has_comments and settings["assumptions"]:
            with limited:
                if solution.core is not None:
                    output.comment(" ".join(["core:", *solution.conflict]))
    except KeyboardInterrupt:
        native.stop_watchdog()
        output.finish("interrupted")
        raise
    except OSError as error:
        output.finish(error.strerror or "failed", say_why=False)
        raise
    output.finish(None)
    sys.exit(EXIT_CODES[output.solution.value])
