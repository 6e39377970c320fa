"""Counts winning first moves, part by part.

Ganak takes the parts that are plain CNF. In any other, a cube is counted all at once where every
way to go on from it wins. That is itself a QBF: the same one, with those variables the opponent's.
"""

from collections.abc import Callable, Iterator
from itertools import chain
from math import prod

from dualcnf.core.circuit import Circuit, negation
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.solution import Solution
from dualcnf.solving.incremental.parts import Clauses, components, without_units

Ask = Callable[[list[int]], Solution]  # under assumptions; a loss has a core


class Tally:
    """For a formula whose first player is known to win."""

    def __init__(self, qbf: Qbf, assumed: list[int], counted: list[int]) -> None:
        if isinstance(qbf, Circuit) and max(qbf.inputs.flat, default=1) < 0:
            qbf = negation(qbf)
        self._exists = qbf.inputs.outermost()[0] == "e"
        self._prefix = {abs(v): (at, v) for at, v in enumerate(qbf.prefix.flat)}
        clauses, fixed = without_units(qbf, assumed)
        shown, universals = set(counted) - fixed, {-v for v in qbf.prefix.flat if v < 0}
        plain, uncounted, others = Clauses(), Clauses(), list[Clauses]()
        for part in components(clauses):
            own = _variables(part)
            if own.isdisjoint(shown):
                uncounted += [] if self._exists else part  # if it was to be won, it is
            elif own & universals <= shown:
                plain += part
            else:
                others.append(part)
        self._parts = [plain, uncounted, *others]
        self._counted = [sorted(_variables(part) & shown) for part in self._parts]
        self._free = len(shown) - sum(map(len, self._counted))
        self._wins = [0] * len(self._parts)  # so far

    def at_least(self) -> int:
        """Once it is complete, the count."""
        if self._exists:
            return prod(max(1, each) for each in self._wins) << self._free
        # The universal player wins unless it loses every part.
        sizes = [1 << len(each) for each in self._counted]
        losses = prod(size - wins for size, wins in zip(sizes, self._wins, strict=True))
        return max(1, prod(sizes) - losses) << self._free

    def complete(self, asker: Callable[[Qbf], Ask]) -> None:
        for at, part in enumerate(self._parts):
            for wins in (
                _by_cubes(self._formula(part), self._counted[at], asker) if at and part else ()
            ):
                self._wins[at] = wins
        if self._parts[0]:
            from dualcnf.solving.incremental.ganak import count_models

            models = count_models(self._parts[0], set(counted := self._counted[0]))
            self._wins[0] = models if self._exists else (1 << len(counted)) - models

    def _formula(self, part: Clauses) -> Qbf:
        """An unused variable comes first, so that the first player is the same."""
        own = [v for _, v in sorted(map(self._prefix.__getitem__, _variables(part)))]
        first = max(map(abs, own), default=0) + 1
        return Qbf._wrap(buffer([first if self._exists else -first, *own]), Rows.pack(part).flat)


def _variables(clauses: Clauses) -> set[int]:
    return set(map(abs, chain.from_iterable(clauses)))


def _by_cubes(qbf: Qbf, variables: list[int], asker: Callable[[Qbf], Ask]) -> Iterator[int]:
    """The count so far, as it grows."""
    given, flat = set(variables), qbf.prefix.flat
    handed = [*(-v for v in flat if abs(v) in given), *(v for v in flat if abs(v) not in given)]
    ours, theirs = asker(qbf), asker(Qbf._wrap(buffer(handed), qbf.clauses.flat))
    # Cubes, each with a winning and a losing way to go on, if those are known.
    pending: list[tuple[list[int], set[int] | None, set[int] | None]] = [([], None, None)]
    total = 0
    while pending:
        cube, win, loss = pending.pop()
        free = len(variables) - len(cube)
        if win is None and (found := ours(cube)).core is None:
            win = set(found.assignment)
        if win is not None and loss is None and free and (found := theirs(cube)).core is None:
            loss = set(found.assignment)
        if win is None or loss is None:
            yield (total := total + ((win is not None) << free))
            continue
        # Each side of a variable in which the two differ has one of its answers already.
        literal = next(x for v in variables for x in (v, -v) if x in win and x not in loss)
        pending += [([*cube, literal], win, None), ([*cube, -literal], None, loss)]
