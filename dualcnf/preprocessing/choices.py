"""Herbrand functions for expanded universals.

The undo record of an expansion leaves its universal to a fresh variable, a choice. Some function
for it wins, since one half was false. With all other universals bound to their functions, finding
it is a QBF in which the universal player has the choices alone.
"""

from array import array
from itertools import count
from typing import Any

from dualcnf import native
from dualcnf.core.history import NO_CHANGE, Graph
from dualcnf.core.limits import OutOfMemory, checkpoint, paced
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.solution import Solution, Solve
from dualcnf.core.strategy import Strategy
from dualcnf.recovery.structure import room_for_fresh_variables


class Loses(Exception):
    """No choice makes the functions win."""


def are_first_moves(qbf: Qbf, universals: memoryview) -> bool:
    """Whether all universals of the formula are played before any existential."""
    return [quantifier for quantifier, _ in _prefix(qbf, universals)] in (["a"], ["a", "e"])


def choose(qbf: Qbf, universals: memoryview, herbrand: Graph, solve: Solve) -> Graph:
    """An adapter that shows the strategy a function for each input that the formula lacks."""
    prefix = _prefix(qbf, universals)
    with room_for_fresh_variables(qbf._origin):
        game = _game(prefix, qbf.clauses, herbrand)
    if not (choices := sum(v < 0 for v in game.prefix.flat)):
        return NO_CHANGE
    quantifier, block = game.prefix.outermost()
    if quantifier == "a" and len(block) == choices:
        moves = _confirm(solve, game, False, engine="expansion", simplify=False).assignment
        return buffer(), buffer(), buffer(n for x in moves for n in (-abs(x), x > 0))
    inputs, gates, outputs = strategy_for(game, False, solve)._buffers
    return inputs, gates, buffer(n if at % 2 else -n for at, n in enumerate(outputs))


def strategy_for(qbf: Qbf, value: bool, solve: Solve) -> Strategy:
    """Herbrand functions must not wait for choices again."""
    strategy = _confirm(solve, qbf, value, strategy=True, options={"pass.expand": value}).strategy
    assert strategy
    return strategy


def _confirm(solve: Solve, qbf: Qbf, value: bool, **settings: Any) -> Solution:
    solution = solve(qbf, jobs=1, **settings)
    if solution.value not in (None, value):
        raise Loses("it does not win")
    if solution.reason or (settings.get("strategy") and not solution.strategy):
        checkpoint()
        raise OutOfMemory
    return solution


def _prefix(qbf: Qbf, universals: memoryview) -> Prefix:
    """The passes take a kept universal for an existential."""
    true = set(universals)
    return Prefix._wrap(buffer(-v if v in true else v for v in qbf.prefix.flat))


def _game(prefix: Prefix, clauses: Rows, herbrand: Graph) -> Qbf:
    """Universals become gates. A choice stands in the first block whose functions read it."""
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

    fresh = count(max(native.largest_variable(prefix.flat), *inputs, 0) + 1)
    numbers = array("i", [next(fresh), *inputs, *(next(fresh) for _ in places[first_gate:])])
    rows = array("i", [-numbers[0], 0])

    def literal(edge: int) -> int:
        return -numbers[edge >> 1] if edge & 1 else numbers[edge >> 1]

    for gate, a, b in paced(zip(numbers[first_gate:], gates[::2], gates[1::2], strict=True)):
        x, y = literal(a), literal(b)
        rows.extend((-gate, x, 0, -gate, y, 0, gate, -x, -y, 0))
    for variable, edge in functions.items():
        rows.extend((-variable, literal(edge), 0, variable, -literal(edge), 0))
    signed = [
        v
        for (quantifier, block), own in zip(blocks, choices, strict=False)
        for v in (block if quantifier == "e" else (-choice for choice in own))
    ]
    signed += [*choices[unread], numbers[0], *numbers[first_gate:], *functions]
    return Qbf._wrap(buffer(signed), clauses.extended(Rows(buffer(rows))).flat)
