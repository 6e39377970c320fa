"""`dualcnf-simplify`: the command lines of Bloqqer and HQSpre. `docs/coming-from.md` lists them."""

import re
import sys
from optparse import Option, OptionParser
from typing import Any, NoReturn

import click

import dualcnf
from dualcnf.api.first_block import simplify_with_moves
from dualcnf.cli import options
from dualcnf.cli.answer import EXIT_CODES
from dualcnf.core.counted import counting_of
from dualcnf.formats.files import write_text

# Bloqqer's, and then HQSpre's.
_TUNING = """
    -i/ignore -q/quantify-all -u/exp-mini -s/strict guess split bce ble eq ve exp hte cce hbce hble
    excess axcess fwmaxoccs fwmax1size fwmax2size bwmaxoccs bwmax1size bwmax2size blkmax1occs
    blkmax2occs blkmax1size blkmax2size elimoccs elimsize bound htesteps hteoccs htesize
    preserve_gates max_loops max_clause_size max_substitution_cost max_substitution_loops
    max_resolution_cost univ_reduct univ_exp hidden covered bla bia hse hec ic contra substitute
    rewrite self_sub equiv_gates sem_gates extend_gates subsumption resolution sat_const sat_impl
    pure_sat_timeout incomplete random_patterns cons_check use_limits upla vivify vivify_delete
    vivify_fp vivify_min_size
"""
_NUMBERS = """
    -k/keep -m/partial-assignment -f/force -v/verbose output compress dqbf pipe verbosity timeout
"""
_REFUSED = {
    "qrat": "no QRAT trace is written; dualcnf simplify --history lets answers be restored",
    "logfile": "the log goes to stderr, with -v",
    **dict.fromkeys(("-d/defaults", "-e/embedded", "-r/range"), "dualcnf options prints ours"),
}
_TRUTH = {"true": "1", "on": "1", "yes": "1", "false": "0", "off": "0", "no": "0"}
_END = "--"  # so that the last flag has a value to put back
_TRIVIAL = {True: "p cnf 0 0\n", False: "p cnf 0 1\n0\n"}  # as both print them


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
    given, files = _Parser(words).parse_args([*words, _END])
    files = [each for each in (given.infile, *files) if each and each != _END]
    flag = vars(given).get
    if len(files) + bool(given.outfile) > 2:
        raise click.UsageError("too many file names")
    if flag("dqbf") or given.to_qbf != "no":
        raise click.UsageError("--dqbf and --to_qbf are not supported: DQBF is not read")
    source, target = [*files, "-"][0], given.outfile or [*files[1:], "-"][0]
    options.prepare_outputs([options.source_or_stdin(source if files else None)], [target])
    verbose = bool(flag("verbose") or flag("verbosity"))
    options.start_log(click.get_current_context(), None, verbose)
    settings: dict[str, Any] = {
        "timeout": flag("timeout") or None,
        "ignore_header": bool(flag("force")),
    }
    settings["compact"] = not flag("keep") if given.compress is None else bool(given.compress)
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


class _Parser(OptionParser):
    """optparse alone can put back a word that turns out to be no value, as in `--keep FILE`."""

    def __init__(self, words: tuple[str, ...]) -> None:
        super().__init__(add_help_option=False)
        self._words = words
        for each in [*_NUMBERS.split(), *_TUNING.split(), *_REFUSED]:
            *short, name = each.split("/")
            own: dict[str, Any] = {"action": "callback", "type": "string", "callback": self._take}
            self.add_option(*short, f"--{name}", dest=name, callback_args=(each,), **own)
            off = [f"--no-{name}", *["-n"] * (name == "output")]
            self.add_option(*off, dest=name, action="store_false")
        self.add_option("-o", "--outfile")
        self.add_option("--infile")
        self.add_option("--to_qbf")
        self.set_defaults(keep=1, output=1, to_qbf="no")

    def _take(self, option: Option, flag: str, value: str, _: object, key: str) -> None:
        if key in _REFUSED:
            self.error(f"{flag} is not supported: {_REFUSED[key]}")
        if not re.fullmatch(r"-?[0-9]{1,10}", number := _TRUTH.get(value, value)):
            if f"{flag}={value}" in self._words:
                self.error(f"{flag} needs a number")
            self.rargs[:0], number = [value], "1"  # type: ignore[index]
        setattr(self.values, str(option.dest), int(number))

    def error(self, msg: str) -> NoReturn:
        raise click.UsageError(msg)
