"""SAT sweeping, which merges equal gates. The kernel is `circuit/sweeper.hpp`."""

from dualcnf import native
from dualcnf.core.limits import checkpoint
from dualcnf.core.options import Options
from dualcnf.core.sat import SatSolver
from dualcnf.preprocessing.stage import Stage
from dualcnf.preprocessing.undo import Simpler, from_inputs


def run(stage: Stage) -> Simpler:
    options = stage.context.options
    circuit = stage.circuit.simplified(options.native)
    circuit = sweep(circuit, options.budget("sweep.steps"), options)
    return stage.with_circuit(circuit), from_inputs(stage)


def sweep(circuit: native.Circuit, steps: int, options: Options) -> native.Circuit:
    sweeper = native.Sweeper(circuit, steps, options.native)
    answer_questions(sweeper, options)
    return sweeper.result()


def answer_questions(sweeper: native.Sweeper, options: Options) -> None:
    with SatSolver() as solver:
        while differ := sweeper.ask(solver.add):
            checkpoint()
            answer = solver.solve(options["sweep.conflicts"], [differ])
            if answer:
                sweeper.on_counterexample(solver.model())
            elif answer is False:
                sweeper.on_equivalent()
