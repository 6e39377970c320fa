"""Repairs a multiplier by changing the fewest gates."""

from functools import partial
from pathlib import Path

import dualcnf
from dualcnf import Expression

f = dualcnf.Builder()
faulty = f.load(Path(__file__).parents[1] / "data/faulty-multiplier.aag")
changed = f.exists([f"change {gate.number}" for gate in faulty.gates])
tables = f.exists([f"table {gate.number}" for gate in faulty.gates], width=4)


def patched(change: Expression, table: Expression, a: Expression, b: Expression) -> Expression:
    return f.ite(change, (table >> f.vector([a, b]))[0], a & b)


patches = map(partial, [patched] * len(changed), changed, tables)
repaired = faulty.replace(dict(zip(faulty.gates, patches, strict=True)))
x, y = f.forall("x", "y", width=4)
best = dualcnf.minimize(f.build(repaired(x, y) == x * y), f.sum(changed))

print(f"gates to change: {best.objective}")
for gate, change, table in zip(faulty.gates, changed, tables, strict=True):
    if best.evaluate(change):
        print(
            f"gate {gate.number} of {gate.operands} gets the truth table {best.evaluate(table):04b}"
        )
