"""One contender of synthesis, around `native/engines/abstraction/covering.hpp`."""

from collections.abc import Generator
from dataclasses import dataclass

from dualcnf import native
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.preprocessing.undo import from_inputs
from dualcnf.preprocessing.undo_stack import UndoStack
from dualcnf.solving.contender import Contender, Result

_BYTES = 60  # for each wire, with the SAT solver


@dataclass(eq=False, kw_only=True)
class Covering(Contender):
    prefix: Prefix  # of the specification, in which the parameters are universal

    def _run(self) -> Generator[None, None, Result]:
        stage, undo = yield from self._simplify()
        job, options = self.job, stage.context.options.updated(self.job.settings)
        kernel = native.Covering(stage.circuit, options.native)
        with SatSolver(hard=options["seed"] % 2 == 1) as solver:
            while True:
                solver.add(kernel.take_clauses())
                job.statistics["rules"], job.bytes = kernel.rules, _BYTES * kernel.wires
                if job.spend(kernel.wires // 4):
                    yield
                if not (yield from solver.solve_in_turns(kernel.wires, job.spend)):
                    break
                kernel.cover(solver.model())
        undo_stack = UndoStack(self.prefix, undo + from_inputs(stage), True, self.solve)

        def functions() -> Strategy:
            return undo_stack.strategy(Strategy._wrap(True, kernel.strategy()))

        return Result(True, [], lambda: (None, functions))
