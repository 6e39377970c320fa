"""Herbrand functions for expanded universals.

The undo record of an expansion leaves its universal to a fresh variable, a choice. Some function
for it wins, since one half was false. With all other universals bound to their functions, finding
it is a QBF in which the universal player has the choices alone.
"""

from array import array

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.history import Graph
from dualcnf.core.limits import paced
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.recovery.structure import room_for_fresh_variables


def are_first_moves(qbf: Qbf, universals: memoryview) -> bool:
    """Whether all universals of the formula are played before any existential."""
    return [quantifier for quantifier, _ in _prefix(qbf, universals)] in (["a"], ["a", "e"])


def _prefix(qbf: Qbf, universals: memoryview) -> Prefix:
    """The passes take a kept universal for an existential."""
    true = set(universals)
    return Prefix._wrap(buffer(-v if v in true else v for v in qbf.prefix.flat))


def game_of_choices(qbf: Qbf, universals: memoryview, herbrand: Graph) -> Qbf:
    """Universals become gates. A choice stands in the first block whose functions read it."""
    prefix = _prefix(qbf, universals)
    inputs, gates, outputs = herbrand
    blocks = list(prefix)
    place = {v: at for at, (_, block) in enumerate(blocks) for v in block}
    functions = dict(zip(outputs[::2], outputs[1::2], strict=True))
    functions = {-v: functions.get(-v, 0) for v in prefix.flat if v < 0}

    first_gate, unread = 1 + len(inputs), len(blocks)
    places = [unread] * (first_gate + len(gates) // 2)  # by node
    for variable, edge in functions.items():
        places[edge >> 1] = min(places[edge >> 1], place[variable])
    for at in paced(reversed(range(len(gates)))):
        places[gates[at] >> 1] = min(places[gates[at] >> 1], places[first_gate + at // 2])
    choices: list[list[int]] = [[] for _ in range(unread + 1)]
    for variable, at in zip(inputs, places[1:], strict=False):
        if variable not in place:
            choices[at].append(variable)

    first = max(native.largest_variable(prefix.flat), *inputs, 0) + 1
    with room_for_fresh_variables(qbf._origin):
        numbers = array("i", [first, *inputs, *range(first + 1, first + 1 + len(gates) // 2)])
    rows = array("i", [GATE_KINDS["or"], first, 0])

    def literal(edge: int) -> int:
        return -numbers[edge >> 1] if edge & 1 else numbers[edge >> 1]

    for gate, a, b in paced(zip(numbers[first_gate:], gates[::2], gates[1::2], strict=True)):
        rows.extend((GATE_KINDS["and"], gate, literal(a), literal(b), 0))
    for variable, edge in functions.items():
        rows.extend((GATE_KINDS["and"], variable, literal(edge), 0))
    signed = [
        v
        for (quantifier, block), own in zip(blocks, choices, strict=False)
        for v in (block if quantifier == "e" else (-choice for choice in own))
    ]
    encoding = native.tseitin(buffer([*signed, *choices[unread]]), buffer(rows), -first)
    return Qbf._wrap(encoding["prefix"], qbf.clauses.extended(Rows(encoding["clauses"])).flat)
