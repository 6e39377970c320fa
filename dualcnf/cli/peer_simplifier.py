"""`dualcnf-simplify`: the command lines of Bloqqer and HQSpre. `docs/coming-from.md` lists them."""

import re
import sys
from dataclasses import dataclass, field
from typing import Any

import click

import dualcnf
from dualcnf.api.first_block import simplify_with_moves
from dualcnf.cli import options
from dualcnf.cli.answer import EXIT_CODES
from dualcnf.core.counted import counting_of
from dualcnf.formats.files import write_text

_SHORT = {"-k": "--keep", "-m": "--partial-assignment", "-f": "--force", "-n": "--no-output"}
_SHORT |= {"-o": "--outfile", "-v": "--verbose", "-i": "--ignore", "-q": "--quantify-all"}
_SHORT |= {"-u": "--exp-mini", "-s": "--strict", "-d": "--defaults", "-e": "--embedded"}
_SHORT |= {"-r": "--range"}
_TUNING = re.compile(
    # Bloqqer's, and then HQSpre's.
    r"ignore|quantify-all|exp-mini|guess|split|bce|ble|eq|ve|exp|hte|cce|hbce|hble|strict|excess"
    r"|axcess|(fw|bw|blk)max[12]?(occs|size)|elim(occs|size)|bound|hte(steps|occs|size)"
    r"|preserve_gates|max_(loops|clause_size|substitution_cost|substitution_loops|resolution_cost)"
    r"|univ_(reduct|exp)|hidden|covered|bla|bia|hse|hec|ic|contra|substitute|rewrite|self_sub"
    r"|(equiv|sem|extend)_gates|subsumption|resolution|sat_(const|impl)|pure_sat_timeout|incomplete"
    r"|random_patterns|cons_check|use_limits|upla|vivify(_delete|_fp|_min_size)?"
)
_SWITCHES = ("keep", "partial-assignment", "force", "output", "compress", "dqbf", "pipe")
_NUMBERS = (*_SWITCHES, "verbose", "verbosity", "timeout")
_REFUSED = {
    "qrat": "no QRAT trace is written; dualcnf simplify --history lets answers be restored",
    "logfile": "the log goes to stderr, with -v",
    "to_qbf": "DQBF is not read",
    **dict.fromkeys(("defaults", "embedded", "range"), "dualcnf options prints our options"),
}
_TRUTH = {"true": "1", "on": "1", "yes": "1", "false": "0", "off": "0", "no": "0"}
_TRIVIAL = {True: "p cnf 0 0\n", False: "p cnf 0 1\n0\n"}  # as both print them


@dataclass
class _Arguments:
    numbers: dict[str, int] = field(default_factory=lambda: {"keep": 1, "output": 1})
    files: list[str] = field(default_factory=list)
    outfile: str | None = None


@click.command(
    context_settings={"ignore_unknown_options": True, "help_option_names": ["-h", "--help"]}
)
@click.version_option(dualcnf.__version__, prog_name="dualcnf")
@click.argument("words", metavar="[FLAG]... [IN [OUT]]", nargs=-1, type=click.UNPROCESSED)
def peer_simplifier(words: tuple[str, ...]) -> None:
    """Simplify a formula, for callers of Bloqqer and HQSpre.

    Takes -o FILE, --pipe, -n, --keep=0|1, --compress 0|1, --partial-assignment=1, --timeout,
    --force and -v. Their other flags only tune, and do nothing here.
    """
    given = _parse(list(words))
    flag = given.numbers.get
    if len(given.files) + bool(given.outfile) > 2:
        raise click.UsageError("too many file names")
    if flag("dqbf"):
        raise click.UsageError("--dqbf is not supported: DQBF is not read")
    source, target = [*given.files, "-"][0], given.outfile or [*given.files[1:], "-"][0]
    options.prepare_outputs([options.source_or_stdin(source if given.files else None)], [target])
    verbose = bool(flag("verbose") or flag("verbosity"))
    options.start_log(click.get_current_context(), None, verbose)
    settings: dict[str, Any] = {
        "timeout": flag("timeout") or None,
        "ignore_header": bool(flag("force")),
    }
    settings["compact"] = bool(flag("compress", not flag("keep")))
    if flag("partial-assignment"):
        result, solution = simplify_with_moves(source, **settings)
        click.echo("\n".join(solution._qdimacs_lines()), err=True)  # CAQE reads them there
    else:
        result = dualcnf.simplify(source, **settings)
    if flag("output") and result.value is not None and not flag("partial-assignment"):
        write_text(_TRIVIAL[result.value], target)
    elif flag("output"):
        formula = result.formula
        if not counting_of(formula).lines:  # Bloqqer binds every variable, which Qute needs
            origin = formula._origin._replace(plain=False, counting=counting_of(formula))
            formula = dualcnf.Qbf._wrap(formula.prefix.flat, formula.clauses.flat, origin)
        dualcnf.write(formula, target)
    if verbose:
        click.echo(str(result), err=True)
    if given.outfile and target != "-":
        click.echo({True: "SAT", False: "UNSAT", None: "UNKNOWN"}[result.value])
    sys.exit(0 if flag("pipe") else EXIT_CODES[result.value])


def _parse(words: list[str]) -> _Arguments:
    found = _Arguments()
    while words:
        word = words.pop(0)
        if word[:1] != "-" or word == "-":
            found.files.append(word)
            continue
        name, equals, value = _SHORT.get(word, word).removeprefix("--").partition("=")
        # HQSpre's values may follow after a blank.
        takes_text = name in ("outfile", "infile", "to_qbf")
        if (
            not equals
            and words
            and (takes_text or re.fullmatch(r"-?\d+", _TRUTH.get(words[0], words[0])))
        ):
            value = words.pop(0)
        if name.startswith("no-"):
            name, value = name[3:], "0"
        if name in ("outfile", "infile") and value:
            found.outfile = value if name == "outfile" else found.outfile
            found.files[:0] = [value] * (name == "infile")
        elif name in _NUMBERS and re.fullmatch(r"[0-9]{0,9}", value := _TRUTH.get(value, value)):
            found.numbers[name] = int(value or 1)
        elif name in _REFUSED and (name, value) != ("to_qbf", "no"):
            raise click.UsageError(f"--{name} is not supported: {_REFUSED[name]}")
        elif name in (*_NUMBERS, "outfile", "infile"):
            raise click.UsageError(f"{word} needs a {'number' if name in _NUMBERS else 'file'}")
        elif not _TUNING.fullmatch(name) and name != "to_qbf":
            raise click.UsageError(f"No such option: {word}")
    return found
