"""One contender of synthesis, around `native/engines/abstraction/covering.hpp`."""

from collections.abc import Generator
from dataclasses import dataclass
from functools import partial

from dualcnf import native
from dualcnf.core.prefix import Prefix
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.engines.kernel import decide
from dualcnf.preprocessing.undo import from_inputs
from dualcnf.preprocessing.undo_stack import UndoStack
from dualcnf.solving.contender import Contender, Result


@dataclass(eq=False, kw_only=True)
class Covering(Contender):
    prefix: Prefix  # of the specification, in which the parameters are universal

    def _run(self) -> Generator[None, None, Result]:
        stage, undo = yield from self._simplify()
        options = stage.context.options.updated(self.job.settings)
        new_solver = partial(SatSolver, hard=options["seed"] % 2 == 1)
        kernel = native.Covering(stage.circuit, options.native, new_solver)
        yield from decide(kernel, self.job)
        undo_stack = UndoStack(self.prefix, undo + from_inputs(stage), True, self.solve)

        def functions() -> Strategy:
            return undo_stack.strategy(Strategy._wrap(True, kernel.strategy()))

        return Result(True, [], lambda: (None, functions))
