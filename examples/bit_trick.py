"""Fills in the masks of a sketch that counts the ones of a word with no loop."""

import dualcnf

f = dualcnf.Builder()
masks = f.exists(["pairs", "nibbles", "bytes"], width=16)
x = f.forall("x", width=16).wrapping()

total = x - (x >> 1 & masks[0])
total = (total & masks[1]) + (total >> 2 & masks[1])
total = (total + (total >> 4)) & masks[2]
solution = dualcnf.solve(f.build((total + (total >> 8)) & 31 == f.sum(x)))

for name, mask in solution.moves.items():
    print(f"{name}: {mask:#06x}")
