import re
import sys

import click

import dualcnf
from dualcnf.cli import options

_PLAYERS = {True: "existential", False: "universal"}


@click.command()
@options.formula
@click.argument("proof", type=options.FILE)
@options.ignore_header
def play(source: str, proof: str, ignore_header: bool) -> None:
    """Play a formula against its proof or certificate, block by block.

    You are the loser. Give each move on a line of stdin, as a literal for every variable of your
    block; end it with '...' to set the others false. Each reply is a 'V' line.
    """
    if "-" in (source, proof):
        raise click.UsageError("stdin is for your moves, so IN and PROOF must be files")
    game = dualcnf.Game(dualcnf.read(source, ignore_header=ignore_header), proof)
    value, you = str(game.value).lower(), _PLAYERS[not game.value]
    click.echo(f"c the formula is {value}; you are the {you} player")
    _show(game.played)
    lines = enumerate(click.open_file("-", encoding="utf-8-sig", errors="replace"), 1)
    while game.block:
        click.echo(f"c your move: {' '.join(map(str, game.block))}")
        if sys.stdin.isatty():
            click.echo("> ", nl=False, err=True)
        number, line = next((pair for pair in lines if pair[1].strip()[:1] not in "cC"), (0, ""))
        if not line:
            raise dualcnf.InputError("the moves end before the play does", "<stdin>")
        try:
            _show(game.move(_parse(line), others_false=line.rstrip().endswith("...")))
        except dualcnf.InputError as error:
            click.echo(f"<stdin>:{number}: {error}; try again", err=True)
    state = "every clause is satisfied" if game.satisfied else "a clause is false"
    click.echo(f"c {state}: the {_PLAYERS[game.satisfied]} player wins")
    sys.exit(0 if game.satisfied == game.value else 1)


def _parse(line: str) -> list[int]:
    words = line.strip().removesuffix("...").lstrip("Vv").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]{1,10}", word):
            raise dualcnf.InputError(f"{word[:20]!r} is not a literal")
    return [int(word) for word in (words[:-1] if words[-1:] == ["0"] else words)]


def _show(reply: list[int]) -> None:
    if reply:
        click.echo(f"V {' '.join(map(str, reply))} 0")
