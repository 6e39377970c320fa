"""Rows of gates with named ports: a circuit as a file has it, before it means anything."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dualcnf.core.rows import Rows

Port = tuple[str | None, int]  # its symbol, and its literal

_BIT = re.compile(r"(.+)\[(0|[1-9][0-9]{0,8})\]")


class Netlist(NamedTuple):
    """The parts are AIGER's. A row is as in a `Circuit`."""

    inputs: list[Port]
    gates: Rows
    outputs: list[Port]
    latches: Sequence[Port] = ()
    following: Sequence[int] = ()  # by latch, its next state
    resets: Sequence[int] = ()  # likewise; a latch with no reset has its own number
    bad: Sequence[Port] = ()
    constraints: Sequence[Port] = ()
    comments: Sequence[str] = ()


class HasNetlist:
    """What `write` stores as plain AIGER or Verilog."""

    def _as_netlist(self) -> Netlist:
        raise NotImplementedError


def port_names(ports: Sequence[Port], letter: str) -> list[str]:
    """One with no symbol is `i0`, `i1` and so on."""
    return distinct(symbol or f"{letter}{at}" for at, (symbol, _) in enumerate(ports))


def distinct(symbols: Iterable[str]) -> list[str]:
    """AIGER's may repeat. The second `x` is then `x#2`."""
    names, counts = list(symbols), Counter[str]()
    taken = set(names)
    for at, symbol in enumerate(names if len(taken) < len(names) else ()):
        counts[symbol] += 1
        while counts[symbol] > 1 and names[at] in taken:
            names[at] = f"{symbol}#{counts[symbol]}"
            counts[symbol] += names[at] in taken
        taken.add(names[at])
    return names


def buses(names: Sequence[str]) -> dict[str, dict[int, int]]:
    """For each `x` of which there is an `x[i]`: by rising index, its place among the names."""
    found: dict[str, dict[int, int]] = defaultdict(dict)
    for place, name in enumerate(names):
        if bit := _BIT.fullmatch(name):
            found[bit[1]][int(bit[2])] = place
    plain = set(names)
    return {name: dict(sorted(bits.items())) for name, bits in found.items() if name not in plain}
