"""Counts winning first moves a cube at a time.

Where every way to go on from a cube wins, it counts them all at once. That is itself a QBF: the
same one, with the counted variables given to the opponent.
"""

from collections.abc import Callable

from dualcnf.core.circuit import Circuit, Labels, inputs_of
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.solution import Solution

Solve = Callable[[list[int]], Solution]


def handed_over(qbf: Qbf, variables: list[int], assumed: list[int]) -> Qbf:
    """These variables and the assumed ones come first, as the other player's."""
    given, flat = {*variables, *map(abs, assumed)}, inputs_of(qbf).flat
    first, rest = ([v for v in flat if (abs(v) in given) == side] for side in (True, False))
    prefix, origin = buffer([*(-v for v in first), *rest]), qbf._origin._replace(declares=False)
    if not isinstance(qbf, Circuit):
        return Qbf._wrap(prefix, qbf.clauses.flat, origin)
    labels = Labels({}, list(map(abs, first)), {}, {})  # a choice's domain must not change sides
    return Circuit(Prefix._wrap(prefix), qbf._gates, qbf._output, labels, origin)


def count_wins(ours: Solve, theirs: Solve, assumed: list[int], variables: list[int]) -> int:
    """`theirs` is for the formula with the `variables` handed over. None of those is assumed."""
    # Cubes, each with a winning and a losing way to go on, if those are known.
    pending: list[tuple[list[int], set[int] | None, set[int] | None]] = [([], None, None)]
    total = 0
    while pending:
        cube, win, loss = pending.pop()
        if win is None and (found := ours([*assumed, *cube])).core is None:
            win = set(found.assignment)
        free = len(variables) - len(cube)
        if (
            win is not None
            and loss is None
            and free
            and (found := theirs([*assumed, *cube])).core is None
        ):
            loss = set(found.assignment)
        if win is None or loss is None:
            total += (win is not None) << free
            continue
        # Each side of a variable in which the two differ has one of its answers already.
        literal = next(x for v in variables for x in (v, -v) if x in win and x not in loss)
        pending += [([*cube, literal], win, None), ([*cube, -literal], None, loss)]
    return total
