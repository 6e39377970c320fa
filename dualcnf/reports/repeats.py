"""Subcircuits that come many times, such as the steps of an unrolling.

Gates get one colour if their surroundings look the same up to some distance, whatever their
numbers are. Neighbours whose colours are about equally frequent then form one piece. The distance
is the one that describes the circuit most briefly.
"""

from collections import Counter, defaultdict
from statistics import median_low
from typing import NamedTuple

from dualcnf.core.limits import paced
from dualcnf.reports.anatomy import Anatomy

_DISTANCES = (1, 2, 4, 8)
_LEAST_GATES = 3
_LEAST_COPIES = 3
_WIDE = 8  # readers; more are likely to be in other copies


class Piece(NamedTuple):
    gates: list[int]  # of one copy, its largest connected part first
    copies: int

    @property
    def saving(self) -> int:
        return (len(self.gates) - 1) * self.copies - len(self.gates)


def find_repeats(anatomy: Anatomy) -> list[Piece]:
    """The one that saves most first."""
    inputs = anatomy.inputs
    readers: dict[int, list[int]] = defaultdict(list)
    for gate, own in inputs.items():
        for variable in own:
            readers[variable].append(gate)
    colours = dict.fromkeys(anatomy.block, 0)
    for owner, clause in zip(anatomy.owners, anatomy.clauses, strict=True):
        if owner > 0:  # the signs of its clauses tell what kind of gate it is
            colours[owner] += hash((len(clause), owner in clause, sum(x > 0 for x in clause)))
    best: list[Piece] = []
    for distance in range(1, _DISTANCES[-1] + 1):
        colour = colours.__getitem__
        colours = colours | {
            gate: hash((colour(gate), *sorted(map(colour, own)), 2, *_some(readers[gate], colours)))
            for gate, own in paced(inputs.items())
        }
        if distance in _DISTANCES:
            pieces = _tile(colours, inputs, readers)
            best = max(best, pieces, key=lambda each: sum(piece.saving for piece in each))
    # Parts that come equally often mostly belong to one step, with common gates between them.
    together: dict[int, list[int]] = defaultdict(list)
    for piece in sorted(best, key=lambda piece: -piece.saving):
        together[piece.copies] += piece.gates
    pieces = [Piece(gates, copies) for copies, gates in together.items()]
    return sorted(pieces, key=lambda piece: -piece.saving)


def _some(readers: list[int], colours: dict[int, int]) -> list[int]:
    return sorted(map(colours.__getitem__, readers)) if len(readers) <= _WIDE else []


def _tile(
    colours: dict[int, int], inputs: dict[int, list[int]], readers: dict[int, list[int]]
) -> list[Piece]:
    members: dict[int, list[int]] = defaultdict(list)
    for gate in inputs:
        members[colours[gate]].append(gate)
    counts = Counter({colour: len(gates) for colour, gates in members.items()})
    taken, pieces = set(), []
    for colour, copies in paced(counts.most_common()):
        if copies < _LEAST_COPIES or colour in taken:
            continue
        taken.add(colour)
        piece = [members[colour][copies // 2]]
        slack = min(2, copies // 3)  # the first and the last copy have other surroundings
        for gate in piece:
            for other in (*inputs[gate], *readers[gate]):
                found = colours[other]
                if other in inputs and found not in taken and abs(counts[found] - copies) <= slack:
                    taken.add(found)
                    piece.append(other)
        if len(piece) >= _LEAST_GATES:
            pieces.append(Piece(piece, median_low(counts[colours[gate]] for gate in piece)))
    return pieces
