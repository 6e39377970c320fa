"""Generated formulas: seeded circuits, and families whose value is known."""

from collections.abc import Callable
from random import Random

from dualcnf.core.errors import InputError
from dualcnf.core.qbf import Qbf
from dualcnf.modelling.families import circuits, classics, games
from dualcnf.modelling.families.encoding import Netlist, scramble

MAX_SIZE = 20_000_000

_BUILDERS: dict[str, Callable[[int, Random], Netlist | Qbf]] = {
    "circuit": circuits.random_circuit,
    "parity": lambda size, _: classics.parity(size),
    "all-equal": lambda size, _: classics.all_equal(size),
    "qparity": lambda size, _: classics.qparity(size),
    "equality": lambda size, _: classics.equality(size),
    "kbkf": lambda size, _: classics.kbkf(size),
    "tictactoe": lambda size, _: games.tictactoe(size),
}
FAMILIES = tuple(_BUILDERS)


def generate(
    family: str, size: int, *, seed: int = 0, one_sided: bool = False, shuffle: bool = False
) -> Qbf:
    """A member of one of the `FAMILIES`. The same arguments give the same formula.

    `one_sided` encodes a circuit as Plaisted and Greenbaum do, not as Tseitin does. `shuffle`
    renames the variables, flips signs, and shuffles clauses and literals.

    >>> len(generate("kbkf", 3).clauses)
    14
    """
    if family not in _BUILDERS:
        raise InputError(f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")
    if not 1 <= size <= MAX_SIZE:
        raise InputError(f"the size must be from 1 to {MAX_SIZE:,}")
    random = Random(seed)
    built = _BUILDERS[family](size, random)
    if isinstance(built, Netlist):
        built = built.encode(one_sided)
    elif one_sided:
        raise InputError(f"{family} is defined by its clauses, so it has no one-sided encoding")
    return scramble(built, random) if shuffle else built
