"""The ports of a loaded circuit: words go in, and come out, by name or in order."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from dualcnf.core.errors import InputError
from dualcnf.core.names import abridge
from dualcnf.core.netlist import buses
from dualcnf.modelling.arithmetic import Bits
from dualcnf.modelling.expression import Expression, Operand, word_of
from dualcnf.modelling.network import FALSE, Network


class Outputs(Expression):
    """A vector in which a name picks a bit or a bus. `holds` says that the constraints do."""

    __slots__ = ("_names", "holds")

    def __init__(self, network: Network, bits: Bits, names: list[str], holds: int) -> None:
        super().__init__(network, bits)
        self._names, self.holds = names, self._bit(holds)

    def __getitem__(self, place: int | slice | str) -> Expression:
        if not isinstance(place, str):
            return super().__getitem__(place)
        places = _places(_ports(self._names), place, "output")
        return Expression(self._network, [self._bits[at] for at in places])


def connect(
    network: Network, names: list[str], ordered: Iterable[Operand], named: Mapping[str, Operand]
) -> list[int]:
    """A bit for each input."""
    ports, bits = _ports(names), list[int]()
    bus_of = {at: name for name, each in ports.items() if each[1:] for at in each}
    words = [word_of(network, each) for each in ordered]
    size = sum(word.width for word in words)
    if size > len(names) or (size < len(names) and not named):
        raise InputError(f"the circuit has {len(names):,} inputs, not {size:,}")
    for word in words:
        places = list(range(len(bits), len(bits) + word.width))
        touched = dict.fromkeys(bus_of.get(at, names[at]) for at in places)
        if bus := next((bus_of[at] for at in places if at in bus_of), None):
            if len(touched) > 1:
                cause = f"a word of {word.width} bits straddles the ports {abridge(touched)}"
                raise InputError(f"{cause}; give each its own, as in {bus}=...")
            if ports[bus][ports[bus].index(places[0]) :][: word.width] != places:
                raise InputError(f"the file has {bus} out of order; give it as {bus}=...")
        bits += word.bits
    given = dict(enumerate(bits))
    for name, value in named.items():
        places, word = _places(ports, name, "input"), word_of(network, value)
        if word.width > len(places) or (word.width < len(places) and word.sign != FALSE):
            raise InputError(f"the input {name} has {len(places)} bits; write [:{len(places)}]")
        if not given.keys().isdisjoint(places):
            raise InputError(f"the input {name} is given twice")
        given.update(zip(places, word.fitted(len(places)), strict=True))
    if missing := dict.fromkeys(bus_of.get(at, x) for at, x in enumerate(names) if at not in given):
        raise InputError(f"these inputs have no value: {abridge(missing)}")
    return [given[at] for at in range(len(names))]


def _ports(names: list[str]) -> dict[str, list[int]]:
    """The places of each bus, and of each bit."""
    whole = {name: list(bits.values()) for name, bits in buses(names).items()}
    return whole | {name: [at] for at, name in enumerate(names)}


def _places(ports: dict[str, list[int]], name: str, what: str) -> list[int]:
    if name not in ports:
        raise InputError(f"the circuit has no {what} {name!r}, but {abridge(ports)}")
    return ports[name]
