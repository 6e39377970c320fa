"""What `solve --assume` reads, and what `solve --models` and `--count` print."""

import re
from dataclasses import replace
from itertools import islice
from typing import Any

import click

import dualcnf
from dualcnf.cli.answer import EXIT_CODES, Output
from dualcnf.cli.failures import last_words
from dualcnf.cli.progress import Limited
from dualcnf.core.circuit import inputs_of, shown_variables
from dualcnf.core.dcnf import without_dual
from dualcnf.core.limits import OutOfTime, reason_for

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
    flags = {name: settings.pop(name) for name in ("exists", "ignore_header")}
    try:
        with limited:
            return without_dual(dualcnf.read(source, **flags))
    except (OutOfTime, MemoryError) as error:
        output.finish(reason_for(error))
        return None


def read_projection(given: tuple[str, ...], formula: dualcnf.Qbf) -> list[str | int] | None:
    """Without the flag, a DIMACS file's `c p show` lines hold."""
    if not given:
        return [*shown_variables(formula)] if formula._origin.projection else None
    found: list[str | int] = []
    for word in (word for each in given for word in each.replace(",", " ").split()):
        ends = re.fullmatch(r"([0-9]{1,10})-([0-9]{1,10})", word)
        if ends and not 0 <= int(ends[2]) - int(ends[1]) <= max(formula._origin.variables, 1):
            raise click.UsageError(f"{word} is no range of this formula's variables")
        found += range(int(ends[1]), int(ends[2]) + 1) if ends else [word]
    return found


def print_count(formula: dualcnf.Qbf, limited: Limited, output: Output, **settings: Any) -> int:
    """Returns the exit code."""
    from decimal import Decimal  # which every other `solve` would wait for

    origin, known = formula._origin, dualcnf.Solution._unknown(settings["engine"])
    output.update(known := replace(known, variables=origin.variables, clauses=origin.clauses))
    try:
        with limited:
            count = dualcnf.count(formula, **settings)
    except (OutOfTime, MemoryError) as error:
        output.finish(reason_for(error))
        return EXIT_CODES[None]
    known = replace(known, value=(count > 0) == (inputs_of(formula).outermost()[0] == "e"))
    digits = str(Decimal(count))  # `str` refuses thousands of digits
    text = f"c count {digits}\n{known._qdimacs_lines()[0]}\n"
    if output.form == "json":
        text = known.to_json().replace('"answer"', f'"count": {digits},\n  "answer"', 1)
    output.print_instead(text)
    return EXIT_CODES[known.value]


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
    except (OutOfTime, MemoryError) as error:
        output.finish(reason_for(error))
        return EXIT_CODES[None]
    if first.value is None or first.value != solver._store.first_exists:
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
    except (OutOfTime, MemoryError) as error:
        if not count:
            click.echo("\n".join(first._qdimacs_lines()))
        click.echo(_INCOMPLETE.format(reason_for(error)), nl=False)
    except KeyboardInterrupt:
        output.print_instead(_INCOMPLETE.format("interrupted"))
        raise
    return code
