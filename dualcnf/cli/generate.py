import click

import dualcnf


@click.command()
@click.argument("family", metavar="FAMILY", type=click.Choice(dualcnf.FAMILIES, False))
@click.argument("size", type=int)
@click.option("--seed", default=0, show_default=True, help="The same seed gives the same formula.")
@click.option("--one-sided", is_flag=True, help="Encode as Plaisted and Greenbaum, not Tseitin.")
@click.option("--shuffle", is_flag=True, help="Rename variables, flip signs and shuffle clauses.")
def generate(family: str, size: int, seed: int, one_sided: bool, shuffle: bool) -> None:
    """Write a generated formula to stdout.

    \b
    FAMILY     SIZE    Value
    circuit    gates   either  a random circuit of AND, OR, XOR and if-then-else gates
    parity     inputs  true    hard for cube learning without the circuit
    all-equal  inputs  true    likewise, without don't cares
    qparity    inputs  false   hard for search
    equality   pairs   false   its partial strategies are exponential
    kbkf       rounds  false   hard for expansion
    tictactoe  side    false   from side 3 on: the first player cannot force a win
    """
    formula = dualcnf.generate(family, size, seed=seed, one_sided=one_sided, shuffle=shuffle)
    dualcnf.write(formula, "-")
