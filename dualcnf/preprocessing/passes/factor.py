"""Factors the products that variable elimination leaves. The kernel is `circuit/factor.cpp`."""

from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs

_GAIN = 0.5  # of the wires may be left; where less goes, the clauses were no resolvents
_STEPS = 100_000_000


def run(stage: Stage) -> Simpler:
    factored = stage.circuit.factored(stage.context.budget(_STEPS)).simplified()
    if factored.size()["wires"] > _GAIN * stage.circuit.size()["wires"]:
        return stage, []
    return stage.with_circuit(factored), from_inputs(stage)
