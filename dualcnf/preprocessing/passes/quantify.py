"""Quantifier elimination by cofactors. The kernel is `circuit/quantify.hpp`.

The circuit may grow on the way to the end of a block, and is swept as it does. If the block does
not end, that work is dropped.
"""

from dualcnf import native
from dualcnf.core.history import Step
from dualcnf.core.prefix import Prefix
from dualcnf.preprocessing.passes.sweep import sweep
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs


def run(stage: Stage) -> Simpler:
    options, kept = stage.context.options, stage.context.kept
    circuit, undo = stage.circuit, from_inputs(stage)
    start = _wires(circuit)
    steps = options.budget("quantify.steps", 100 * start)
    most = options["quantify.growth"] * start + options["quantify.wires"]
    best, allowed = (circuit, undo), 0
    while steps > 0:
        inputs = len(circuit.prefix)
        circuit, adapters, spent = native.quantify(circuit, kept, steps, allowed, options.native)
        undo, steps = [*undo, Step(stage.largest, adapters.__getitem__)], steps - spent
        if allowed and len(circuit.prefix) == inputs:
            break
        if allowed and _wires(circuit) >= allowed:
            circuit = sweep(circuit, share := min(max(steps, 0), 500 * _wires(circuit)), options)
            steps -= share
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
