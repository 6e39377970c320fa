"""What `solve --assume` reads, and what `solve --models` prints."""

from itertools import islice
from typing import Any

import click

import dualcnf
from dualcnf.cli.answer import EXIT_CODES, Output
from dualcnf.cli.failures import last_words
from dualcnf.cli.progress import Limited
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


def print_models(source: str, most: int, limited: Limited, output: Output, **settings: Any) -> int:
    """Returns the exit code. Until there is a first model, all is as for a single answer."""
    assumed, memory = settings.pop("assumptions"), settings.pop("memory")
    try:
        with limited:
            solver = dualcnf.Solver(source, **settings)
            first = solver.solve(assumed, memory=memory, progress=output.update)
    except (OutOfTime, MemoryError) as error:
        output.finish(reason_for(error))
        return EXIT_CODES[None]
    if first.value is None or first.core is not None:
        output.update(first)
        output.finish(None)
        return EXIT_CODES[first.value]
    code, count = EXIT_CODES[first.value], 0
    last_words(*map(_INCOMPLETE.format, ("out of time", "interrupted")), code=code)
    try:
        with limited:
            for solution in islice(solver.solutions(assumed, memory=memory), most or None):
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
