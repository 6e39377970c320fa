"""A board game in the lifted manner: one universal word stands for every square."""

import dualcnf


def lifted_domineering(rows, columns):
    """The first player's dominoes stand upright. Who cannot place one has lost.

    The opponent's domino counts as illegal if the first player names a half of it that is taken.
    """
    f, turns = dualcnf.Builder(), range(rows * columns // 2 + 1)
    moves, claims = [], {}
    for turn in turns:
        declare = f.forall if turn % 2 else f.exists
        moves.append(declare(f"row{turn}", f"column{turn}", width=2))
        if turn % 2:
            claims[turn] = f.exists(f"blocked{turn}", f"half{turn}")
    row, column = f.forall("row", "column", width=2)
    taken = [f.exists(f"taken{turn}") for turn in range(len(turns) + 1)]
    won = f.any([])
    for turn in reversed(turns):
        (r, c), down = moves[turn], 1 - turn % 2
        inside = (r + down < rows) & (c + (1 - down) < columns)
        halves = (row == r) & (column == c), (row == r + down) & (column == c + (1 - down))
        covered = halves[0] | halves[1]
        goes_on = (taken[turn + 1] == taken[turn] | covered) & won
        if down:
            won = inside & covered.implies(~taken[turn]) & goes_on
        else:
            blocked, half = claims[turn]
            won = ~inside | f.ite(blocked, f.ite(half, *halves).implies(taken[turn]), goes_on)
    return f.build(~taken[0] & won)
