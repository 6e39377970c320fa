import re
import sys
from typing import Any

import click

import dualcnf
from dualcnf.cli import options
from dualcnf.cli.progress import Limited
from dualcnf.core.names import spell

_PLAYERS = {True: "existential", False: "universal"}


@click.command(short_help="Play against a proof or a certificate.")
@options.formula
@click.argument("proof", type=options.FILE)
@options.limits
@options.reading
def play(
    source: str, proof: str, timeout: float | None, memory: float | None, **settings: Any
) -> None:
    """Play a formula against its proof or certificate, block by block.

    You are the loser. Give each move on a line of stdin, as a literal for every variable of your
    block; end it with '...' to set the others false. Each reply is a 'V' line. The limits
    hold for loading, and anew for each reply.
    """
    if "-" in (source, proof):
        raise click.UsageError("stdin is for your moves, so IN and PROOF must be files")
    with Limited(timeout, memory, "loading"):
        formula = options.read_formula(source, settings)
        game, names = dualcnf.Game(formula, proof), formula.names
    value, you = str(game.value).lower(), _PLAYERS[not game.value]
    click.echo(f"c the formula is {value}; you are the {you} player")
    _show(game.played, names)
    lines = enumerate(click.open_file("-", encoding="utf-8-sig", errors="replace"), 1)
    while game.block:
        click.echo(f"c your move: {' '.join(spell(v, names) for v in game.block)}")
        if sys.stdin.isatty():
            click.echo("> ", nl=False, err=True)
        number, line = next((pair for pair in lines if _is_move(pair[1], names)), (0, ""))
        if not line:
            raise dualcnf.InputError("the moves end before the play does", "<stdin>")
        try:
            with Limited(timeout, memory, "replying"):
                reply = game.move(_parse(line, names), others_false=line.rstrip().endswith("..."))
            _show(reply, names)
        except dualcnf.InputError as error:
            click.echo(f"<stdin>:{number}: {error}; try again", err=True)
    state = "satisfied" if game.satisfied else "falsified"
    click.echo(f"c the formula is {state}: the {_PLAYERS[game.satisfied]} player wins")
    sys.exit(0 if game.satisfied == game.value else 1)


def _is_move(line: str, names: dict[int, str]) -> bool:
    return bool(words := line.split()) and (words[0] != "c" or "c" in names.values())


def _parse(line: str, names: dict[int, str]) -> list[int]:
    numbers = {spell(sign * v, names): sign * v for v in names for sign in (1, -1)}
    words = line.strip().removesuffix("...").replace(",", " ").split()
    words = words[words[:1] == ["V"] and "V" not in numbers :]
    words = words[:-1] if words[-1:] == ["0"] and "0" not in numbers else words
    for word in words:
        if word not in numbers and not re.fullmatch(r"[-+]?[0-9]{1,10}", word):
            raise dualcnf.InputError(f"{word[:20]!r} is not a literal")
    return [numbers.get(word) or int(word) for word in words]


def _show(reply: list[int], names: dict[int, str]) -> None:
    if reply:
        click.echo(f"V {' '.join(spell(literal, names) for literal in reply)} 0")
