"""Solves three in a row on a board of three by four, and plays it against a random opponent."""

import random

import dualcnf

SQUARES = [column + row for row in "123" for column in "abcd"]
LINES = [
    [SQUARES[4 * (row + k * down) + column + k * across] for k in range(3)]
    for row in range(3)
    for column in range(4)
    for down, across in [(0, 1), (1, 0), (1, 1), (1, -1)]
    if row + 2 * down < 3 and 0 <= column + 2 * across < 4
]
TURNS = 7

f = dualcnf.Builder()
held = [dict.fromkeys(SQUARES, f.false) for _ in "xo"]
first_wins, open_still = f.false, f.true
for turn in range(TURNS):
    move = (f.forall if turn % 2 else f.exists)(f"move {turn + 1}", among=SQUARES)
    own, other = held[turn % 2], held[1 - turn % 2]
    for square in SQUARES:  # a move to a taken square is a pass
        own[square] |= (move == square) & ~other[square]
    ends = f.any(f.all(own[square] for square in line) for line in LINES)
    first_wins |= open_still & ends & (turn % 2 == 0)
    open_still &= ~ends

formula = f.build(first_wins)
game = dualcnf.Game(formula, dualcnf.solve(formula, strategy=True))
print(f"the first player can force a win: {game.value}")
while game.turn:
    free = [square for square in SQUARES if square not in game.moves.values()]
    game.play({game.turn[0]: random.choice(free)})
print(*game.moves.values())
print(f"the first player has won: {game.satisfied}")
