"""What `solve --assume` reads, and what `solve --models` and `--count` print."""

import json
import sys
from dataclasses import replace
from itertools import islice
from typing import Any

import click

import dualcnf
from dualcnf.cli.answer import EXIT_CODES, Output
from dualcnf.cli.failures import last_words
from dualcnf.cli.options import read_formula
from dualcnf.cli.progress import Limited
from dualcnf.core.dcnf import without_dual
from dualcnf.core.limits import UNFINISHED, reason_for

_INCOMPLETE = "c the list is incomplete: {}\n"


def read_assumptions(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> object:
    """As a mapping, since only the formula knows which words are names."""
    assumed: dict[str, bool] = {}
    for words in (each.replace(",", " ").split() for each in given):
        for word in words[:-1] if words[1:][-1:] == ["0"] else words:
            name, value = word[word[0] in "+-" :], word[0] != "-"
            if assumed.setdefault(name, value) != value:
                raise click.BadParameter(f"variable {name} cannot be both true and false")
    return assumed


def read_within(
    source: str, limited: Limited, output: Output, settings: dict[str, Any]
) -> dualcnf.Qbf | None:
    """None, with the unknown answer printed, if a limit is passed."""
    try:
        with limited:
            return without_dual(read_formula(source, settings))
    except UNFINISHED as error:
        output.finish(reason_for(error))
        return None


def print_count(formula: dualcnf.Qbf, limited: Limited, output: Output, **settings: Any) -> int:
    """Returns the exit code."""
    own = {name: settings.pop(name) for name in ("assumptions", "project", "memory")}
    count, field, stop = 0, "count", None

    def note(solution: dualcnf.Solution) -> None:
        output.update(replace(solution, assignment=[], names={}, reason=None))

    try:
        with limited, dualcnf.Solver(formula, **settings) as solver:
            count = solver.count(**own, progress=note)
    except (*UNFINISHED, KeyboardInterrupt) as error:
        count, field, stop = getattr(error, "at_least", 0), "lower_bound", error
    known = replace(output.solution, reason=reason_for(stop) if stop else None)
    if output.form == "json":
        sys.set_int_max_str_digits(0)
        text = json.dumps(known._fields() | {field: count}, indent=2)
    else:
        lines = [f"c {field.replace('_', ' ')} {_digits(count)}"] * (known.value is not None)
        text = "\n".join([*[f"c {known.reason}"] * bool(stop), *lines, *known._qdimacs_lines()])
    output.print_instead(text + "\n")
    if isinstance(stop, KeyboardInterrupt):
        raise stop
    return EXIT_CODES[known.value]


def _digits(count: int) -> str:
    """`str` takes quadratic time, and a header may declare millions of variables that double it."""
    from decimal import MAX_EMAX, MAX_PREC, Context

    exact, twos = Context(prec=MAX_PREC, Emax=MAX_EMAX), max(0, (count & -count).bit_length() - 1)
    return str(exact.multiply(count >> twos, exact.power(2, twos)))


def print_models(
    source: dualcnf.Qbf, most: int, limited: Limited, output: Output, **settings: Any
) -> int:
    """Returns the exit code. Until there is a first model, all is as for a single answer."""
    assumed, memory = settings.pop("assumptions"), settings.pop("memory")
    project = settings.pop("project")
    try:
        with limited:
            solver = dualcnf.Solver(source, **settings)
            models = solver.solutions(assumed, project=project, memory=memory)
            first = solver.solve(assumed, memory=memory, progress=output.update)
    except UNFINISHED as error:
        output.finish(reason_for(error))
        return EXIT_CODES[None]
    if first.reason or first.value != solver._store.first_exists:
        output.update(first)
        output.finish(None)
        return EXIT_CODES[first.value]
    code, count = EXIT_CODES[first.value], 0
    last_words(*map(_INCOMPLETE.format, ("out of time", "interrupted")), code=code)
    try:
        with limited:
            for solution in islice(models, most or None):
                click.echo("\n".join(solution._qdimacs_lines()))
                limited.doing = f"{(count := count + 1):,} models"
    except UNFINISHED as error:
        if not count:
            click.echo("\n".join(first._qdimacs_lines()))
        click.echo(_INCOMPLETE.format(reason_for(error)), nl=False)
    except KeyboardInterrupt:
        output.print_instead(_INCOMPLETE.format("interrupted"))
        raise
    return code
