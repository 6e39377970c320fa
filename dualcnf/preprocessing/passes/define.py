"""Replaces inputs that the circuit determines, around `native/preprocessing/circuit/define.hpp`.

An I-definition takes all clauses of one literal, and so can swallow half of another variable's
definition. So the circuit without I-definitions is tried too. And an instance of the innermost
block may define the whole block before it.
"""

from dualcnf import native
from dualcnf.core.history import Record, Step
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs

_STEPS = 10_000_000  # and 100 for each wire
_INSTANCE_STEPS, _MOST_WIRES = 1_000_000, 20_000


def run(stage: Stage) -> Simpler:
    simpler, undo = _define(stage)
    if _has_implications(stage):
        other, its_undo = _define(stage.without_implications())
        ours, theirs = simpler.size(), other.size()
        if theirs["inputs"] < ours["inputs"] and theirs["wires"] <= ours["wires"]:
            simpler, undo = other, its_undo
    simpler, more = _by_instance(simpler, stage)
    return stage.with_circuit(simpler), undo + more


def _by_instance(circuit: native.Circuit, stage: Stage) -> tuple[native.Circuit, list[Record]]:
    blocks, kept = list(Prefix._wrap(circuit.prefix)), stage.context.kept
    if len(blocks) < 2 or circuit.size()["wires"] > _MOST_WIRES or set(kept) & set(blocks[-1][1]):
        return circuit, []
    more, first, _ = native.with_instance(circuit)
    steps = stage.context.budget(_INSTANCE_STEPS)
    defined, second, _ = native.define_inputs(more.simplified(), kept, steps, SatSolver)
    if not set(blocks[-2][1]).isdisjoint(map(abs, defined.prefix)):
        return circuit, []
    return defined, [Step(stage.largest, adapters.__getitem__) for adapters in (first, second)]


def _has_implications(stage: Stage) -> bool:
    return stage.needs_recovery and stage.structure.kinds["implication"]["variables"] > 0


def _define(stage: Stage) -> tuple[native.Circuit, list[Record]]:
    circuit = stage.circuit.simplified()
    steps = stage.context.budget(_STEPS + 100 * circuit.size()["wires"])
    circuit, adapters, _ = native.define_inputs(circuit, stage.context.kept, steps, SatSolver)
    return circuit, [*from_inputs(stage), Step(stage.largest, adapters.__getitem__)]
