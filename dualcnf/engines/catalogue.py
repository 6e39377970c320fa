"""The engines that a user can name, and what a scheduler may know of each beforehand."""

from importlib import import_module
from typing import NamedTuple

from dualcnf.engines.engine import Engine


class Traits(NamedTuple):
    proves: bool = False  # it gives a proof, and not only a certificate
    seeded: bool = False  # another seed gives another run
    repeats: bool = True  # its steps are the same in each run
    branches: bool = False  # its strategy is a game tree
    loads: tuple[str, ...] = ()  # modules beside its own, which it imports once it needs them


TRAITS = {
    "qdpllp": Traits(proves=True),
    "expansion": Traits(proves=True, seeded=True, loads=("expansion_proof",)),
    "abstraction": Traits(seeded=True),
    "depqbf": Traits(repeats=False),
    "minimax": Traits(branches=True),
    "bdd": Traits(repeats=False, branches=True, loads=("bdd_elimination",)),
    "partition": Traits(seeded=True),
    "covering": Traits(seeded=True),  # for synthesis alone
}


def load(name: str) -> Engine:
    """Each is imported on its first turn, which a small formula gives to few."""
    engine: Engine = getattr(import_module(f"dualcnf.engines.{name}"), name)
    return engine
