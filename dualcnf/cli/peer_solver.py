"""`dualcnf-solve`: the command lines of DepQBF 5 and 6 and of CAQE 4, as one of `dualcnf solve`.

`docs/coming-from.md` lists the flags.
"""

import os
import re
import sys
from typing import Any

import click

import dualcnf
from dualcnf.cli.solve import solve

# Those of DepQBF that only steer its search, by how they start.
_DEPQBF_TUNING = re.compile(
    r"--(dep-man=(simple|qdag)|traditional-qcdcl|long-dist-res|incremental-use|bump-vars-once"
    r"|(seed|dec-heur|soft-max-space|nenofex-option)=.+"
    r"|(lclauses|lcubes|[io]restart|var-act|qbce|qbcp|elim-univ|dyn-nenofex|trivial|empty-formula)-.+"
    r"|no-(cdcl|sdcl|lazy-qpup|qpup-[cs]dcl|s?pure-literals|(unit|res)-mtf|(exists|univ)-cache"
    r"|lin-.+-inc|qbce-dynamic|dynamic-nenofex|trivial-(truth|falsity)|empty-formula-watching))"
)
_CAQE_TUNING = (
    *("--abstraction-equivalence", "--build-conflict-clauses", "--conflict-clause-expansion"),
    *("--dependency-schemes", "--expansion-refinement", "--miniscoping", "--preprocessor"),
    *("--refinement-literal-subsumption", "--strong-unsat-refinement"),
)
_REFUSED = {
    "--trace": "no trace goes to stdout; --proof FILE writes QRP",
    "--pretty-print": "the formula is not printed; dualcnf simplify writes one",
    **dict.fromkeys(("--max-dec", "--max-btracks"), "the engines count otherwise; use --max-secs"),
    **dict.fromkeys(
        ("--deps-only", "--print-deps", "--dump-dep-graph", "--qdag-print-deps-by-search"),
        "no dependencies are printed",
    ),
    "--config": "CAQE's settings are not read; give --qdo and the file as arguments",
}


@click.version_option(dualcnf.__version__, "--version", "-V", prog_name="dualcnf")
@click.option("--max-secs", type=float, hidden=True)
@click.option("--max-space", type=float, hidden=True)
@click.option(*_CAQE_TUNING, "caqe", multiple=True, hidden=True)
@click.argument("words", metavar="[IN]", nargs=-1, type=click.UNPROCESSED)
def _answer(
    words: tuple[str, ...],
    caqe: tuple[str, ...],
    max_secs: float | None,
    max_space: float | None,
    **settings: Any,
) -> None:
    """`words` are what no option of ours has taken."""
    files, depqbf = list[str](), max_secs is not None or max_space is not None
    for word in words:
        name = word.partition("=")[0]
        if word.isascii() and word.isdigit() and not os.path.exists(word):
            depqbf, settings["timeout"] = True, float(word)
        elif _DEPQBF_TUNING.fullmatch(word):
            depqbf = True
        elif name in _REFUSED:
            raise click.UsageError(f"{name} is not supported: {_REFUSED[name]}")
        elif word.startswith("-") and word != "-" and not os.path.exists(word):
            raise click.NoSuchOption(name)
        else:
            files.append(word)
    if len(files) > 1:
        raise click.UsageError("too many file names")
    settings["timeout"] = max_secs or settings["timeout"]  # to DepQBF, 0 is no limit
    settings["memory"] = max_space or settings["memory"]
    lines = _lines(os.path.basename(sys.argv[0]).lower(), depqbf, bool(caqe), settings["qdo"])
    assert solve.callback
    solve.callback(source=files[0] if files else None, lines=",".join(lines), **settings)


peer_solver = click.command(
    params=[each for each in solve.params if isinstance(each, click.Option)],
    help=solve.help,
    context_settings={"ignore_unknown_options": True, "help_option_names": ["-h", "--help"]},
)(_answer)


def _lines(program: str, depqbf: bool, caqe: bool, qdo: bool) -> list[str]:
    """Under a peer's name, just its lines. Under ours, QDIMACS, and what the flags' owner adds."""
    if "caqe" in program:
        return ["banner", *["qdimacs", "blank"] * qdo, "comment"]
    if "depqbf" in program:
        return ["qdimacs" if qdo else "word"]
    return [*["word"] * (depqbf and not qdo), "qdimacs", *["comment"] * caqe]
