"""`dualcnf-solve`: the command lines of DepQBF 5 and 6 and of CAQE 4, as one of `dualcnf solve`.

`docs/coming-from.md` lists the flags.
"""

import os
import re
from collections.abc import Iterator

import click

# Those of DepQBF that only steer its search, by how they start.
_DEPQBF_TUNING = re.compile(
    r"--(dep-man=(simple|qdag)|traditional-qcdcl|long-dist-res|incremental-use|bump-vars-once"
    r"|(seed|dec-heur|soft-max-space|nenofex-option)=.+"
    r"|(lclauses|lcubes|[io]restart|var-act|qbce|qbcp|elim-univ|dyn-nenofex|trivial|empty-formula)-.+"
    r"|no-(cdcl|sdcl|lazy-qpup|qpup-[cs]dcl|s?pure-literals|(unit|res)-mtf|(exists|univ)-cache"
    r"|lin-.+-inc|qbce-dynamic|dynamic-nenofex|trivial-(truth|falsity)|empty-formula-watching))"
)
_DEPQBF_LIMITS = {"--max-secs": "--timeout", "--max-space": "--memory"}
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


def translate(arguments: list[str], program: str, valued: set[str]) -> list[str]:
    """`valued` are the options of `solve` that take a value."""
    rest, ours, peers = iter(arguments), list[str](), set[str]()
    for word in rest:
        name, equals, value = word.partition("=")
        if word == "--":
            ours += [word, *rest]
        elif word in valued:
            ours += [word, *_value_after(word, rest)]
        elif name in _REFUSED:
            raise click.UsageError(f"{name} is not supported: {_REFUSED[name]}")
        elif name in _DEPQBF_LIMITS and equals:
            peers.add("depqbf")
            ours += [] if value == "0" else [_DEPQBF_LIMITS[name], value]
        elif word.isascii() and word.isdigit() and not os.path.exists(word):
            peers.add("depqbf")
            ours += ["--timeout", word]
        elif _DEPQBF_TUNING.fullmatch(word):
            peers.add("depqbf")
        elif name in _CAQE_TUNING:
            peers.add("caqe")
            _value_after(word, iter([value]) if equals else rest)
        else:
            ours.append(word)
    return ["--lines", ",".join(_lines(program.lower(), peers, "--qdo" in ours)), *ours]


def _value_after(flag: str, rest: Iterator[str]) -> list[str]:
    if (value := next(rest, None)) is None:
        raise click.UsageError(f"{flag} needs a value")
    return [value]


def _lines(program: str, peers: set[str], qdo: bool) -> list[str]:
    """Under a peer's name, just its lines. Under ours, QDIMACS, and what the flags' owner adds."""
    if "caqe" in program:
        return ["banner", *["qdimacs", "blank"] * qdo, "comment"]
    if "depqbf" in program:
        return ["qdimacs" if qdo else "word"]
    return [
        *["word"] * ("depqbf" in peers and not qdo),
        "qdimacs",
        *["comment"] * ("caqe" in peers),
    ]
