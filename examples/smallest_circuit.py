"""Finds a smallest circuit for a truth table: here, the majority of three."""

from itertools import count

import dualcnf

TRUTH_TABLE, INPUTS = 0b11101000, ["a", "b", "c"]

for size in count(1):
    f = dualcnf.Builder()
    names = INPUTS + [f"g{n}" for n in range(size)]
    gates = [
        (
            f.exists(f"kind{n}", among=["and", "or", "xor", "nand"]),
            *f.exists(f"left{n}", f"right{n}", among=names[: len(INPUTS) + n]),
        )
        for n in range(size)
    ]
    signals = dict(zip(INPUTS, f.forall(INPUTS), strict=True))
    wanted = (TRUTH_TABLE >> f.vector(signals.values()))[0]
    for n, (kind, left, right) in enumerate(gates):
        p, q = left.select(signals), right.select(signals)
        signals[f"g{n}"] = kind.select({"and": p & q, "or": p | q, "xor": p ^ q, "nand": ~(p & q)})
    if (solution := dualcnf.solve(f.build(signals[names[-1]] == wanted))).value:
        break

print(f"gates: {size}")
for n, gate in enumerate(gates):
    print("g{} = {}({}, {})".format(n, *map(solution.evaluate, gate)))
