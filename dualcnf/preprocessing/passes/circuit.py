"""Simplifies the circuit. It stays the same function of the same inputs."""

from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs


def run(stage: Stage) -> Simpler:
    return stage.with_circuit(stage.circuit.simplified()), from_inputs(stage)
