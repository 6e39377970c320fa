"""Quantifier elimination by cofactors. The kernel is `circuit/quantify.hpp`.

The circuit may grow on the way to the end of a block, and is swept as it does. If the block does
not end, that work is dropped.
"""

from dualcnf import native
from dualcnf.core.history import Step
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs

_STEPS = 30_000_000  # and 100 for each wire
_GROWTH, _MORE_WIRES = 2, 20_000  # the circuit may grow by that factor, and by so many on top


def run(stage: Stage) -> Simpler:
    circuit, undo = stage.circuit, from_inputs(stage)
    start = _wires(circuit)
    steps = stage.context.budget(_STEPS + 100 * start)
    most = _GROWTH * start + _MORE_WIRES
    best, allowed = (circuit, undo), 0
    while steps > 0:
        inputs = len(circuit.prefix)
        circuit, adapters, spent = native.quantify(circuit, stage.context.kept, steps, allowed)
        undo, steps = [*undo, Step(stage.largest, adapters.__getitem__)], steps - spent
        if allowed and len(circuit.prefix) == inputs:
            break
        if allowed and _wires(circuit) >= allowed:
            share = min(max(steps, 0), 500 * _wires(circuit))
            circuit, steps = native.sweep(circuit, share, SatSolver), steps - share
        wires = _wires(circuit)
        if wires > most:
            break
        if not allowed or wires <= _wires(best[0]) or _blocks(circuit) < _blocks(best[0]):
            best = circuit, undo
        allowed = 2 * wires + 100
    return stage.with_circuit(best[0]), best[1]


def _wires(circuit: native.Circuit) -> int:
    return circuit.size()["wires"]


def _blocks(circuit: native.Circuit) -> int:
    """An innermost existential block is not counted, since the gates will make one anyway."""
    quantifiers = "".join(quantifier for quantifier, _ in Prefix._wrap(circuit.prefix))
    return len(quantifiers.removesuffix("e"))
