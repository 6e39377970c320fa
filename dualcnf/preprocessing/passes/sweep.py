"""SAT sweeping, which merges equal gates. The kernel is `circuit/sweeper.hpp`."""

from dualcnf import native
from dualcnf.core.sat import SatSolver
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs

_STEPS = 30_000_000


def run(stage: Stage) -> Simpler:
    circuit = native.sweep(stage.circuit.simplified(), stage.context.budget(_STEPS), SatSolver)
    return stage.with_circuit(circuit), from_inputs(stage)
