"""Games."""

from dualcnf.core.errors import InputError
from dualcnf.modelling.families.encoding import Netlist


def tictactoe(side: int) -> Netlist:
    """Can the first player force a full line on a square board? False from side 3 on.

    Move t, from 0, sets exactly one of the variables t·side² + 1 to (t + 1)·side², one per cell,
    row by row. The first player is existential. The first illegal move loses.
    """
    if side > 20:
        raise InputError("a board has at most 20 cells a side")
    circuit, cells = Netlist(), range(side * side)
    moves = [circuit.inputs("ea"[turn % 2], len(cells)) for turn in cells]
    lines = [cells[row * side : (row + 1) * side] for row in range(side)]
    lines += [cells[column::side] for column in range(side)]
    lines += [cells[:: side + 1], cells[side - 1 :: max(side - 1, 1)][:side]]

    marks: list[list[int]] = []  # after each move, the cells of the player who made it
    rounds = []
    for turn, move in enumerate(moves):
        rules, earlier = [], move[0]
        for cell in move[1:]:
            rules.append(-circuit.all(earlier, cell))
            earlier = circuit.any(earlier, cell)
        rules += (-circuit.all(move[cell], held[cell]) for held in marks[-2:] for cell in cells)
        mine = move if turn < 2 else [circuit.any(marks[-2][c], move[c]) for c in cells]
        marks.append(mine)
        won = circuit.any(*(circuit.all(*(mine[cell] for cell in line)) for line in lines))
        rounds.append((circuit.all(earlier, *rules), won))

    later: list[int] = []  # whether the first player wins from here on; a full board is no win
    for turn, (legal, won) in reversed(list(enumerate(rounds))):
        if turn % 2 == 0:
            later = [circuit.all(legal, circuit.any(won, *later))]
        else:
            later = [circuit.any(-legal, *(circuit.all(-won, rest) for rest in later))]
    (circuit.output,) = later
    return circuit
