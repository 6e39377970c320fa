"""What `solve --minimize` and `--maximize` read and print."""

import re
from collections import Counter
from typing import Any

import click

import dualcnf
from dualcnf.cli.answer import EXIT_CODES, Output
from dualcnf.cli.progress import Limited
from dualcnf.core.limits import INTERRUPTED


def read_weights(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> object:
    weights: Counter[str] = Counter()
    for word in (word for each in given for word in each.replace(",", " ").split()):
        weight, star, literal = word.rpartition("*")
        if not literal or (star and not re.fullmatch(r"[-+]?[0-9]{1,100}", weight)):
            raise click.BadParameter(f"{word[:30]!r} is neither LIT nor WEIGHT*LIT")
        weights[literal.removeprefix("+")] += int(weight or 1)
    return dict(weights) if given else None


def print_optimum(
    formula: Any,
    weights: dict[str, int],
    greatest: bool,
    limited: Limited,
    output: Output,
    **settings: Any,
) -> int:
    """Returns the exit code."""

    def improved(solution: dualcnf.Solution) -> None:
        output.update(solution)
        limited.doing = f"objective {solution.objective}"
        output.comment(f"found {solution.objective}")

    search = dualcnf.maximize if greatest else dualcnf.minimize
    with limited:
        output.update(search(formula, weights, improved=improved, **settings))
    if output.solution.reason == INTERRUPTED:
        raise KeyboardInterrupt
    output.finish(None)
    return EXIT_CODES[output.solution.value]
