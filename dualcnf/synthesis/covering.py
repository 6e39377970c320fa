"""One contender of synthesis, around `native/abstraction/covering.hpp`."""

from collections.abc import Generator
from dataclasses import dataclass

from dualcnf import native
from dualcnf.model.prefix import Prefix
from dualcnf.model.sat import cadical, minisat, solve_in_turns
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.undo import from_inputs
from dualcnf.solving.contender import Contender, Result
from dualcnf.solving.way_back import WayBack

_BYTES = 60  # for each wire, with the SAT solver


@dataclass(eq=False, kw_only=True)
class Covering(Contender):
    prefix: Prefix  # of the specification, in which the parameters are universal

    def _run(self) -> Generator[None, None, Result]:
        stage, undo = yield from self._simplify()
        job, options = self.job, stage.context.options.updated(self.job.settings)
        kernel = native.Covering(stage.circuit, options.native)
        with (cadical if options["seed"] % 2 else minisat)() as solver:
            while True:
                kernel.send_clauses(solver.add_clause)
                job.statistics["rules"], job.bytes = kernel.rules, _BYTES * kernel.wires
                if job.spend(kernel.wires // 4):
                    yield
                if not (yield from solve_in_turns(solver, kernel.wires, job.spend)):
                    break
                kernel.cover(solver.get_model() or [])
        way_back = WayBack(self.prefix, undo + from_inputs(stage), True)

        def functions() -> Strategy:
            return way_back.strategy(Strategy._wrap(True, kernel.strategy()))

        return Result(True, [], lambda: (None, functions))
