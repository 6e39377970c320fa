"""Clausal abstraction on the circuit: a SAT solver for each block, around `native/abstraction/`."""

from collections import defaultdict
from contextlib import ExitStack
from time import monotonic
from typing import Any

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import DualcnfError
from dualcnf.model.rows import buffer
from dualcnf.model.sat import minisat, solve_in_turns
from dualcnf.model.strategy import Strategy
from dualcnf.solving.engine import Job, Outcome, Run

_SLICE = 0.01  # seconds between turns


def abstraction(dcnf: Dcnf, job: Job) -> Run:
    if job.wants_proof:
        raise DualcnfError("the abstraction engine gives a certificate, but no proof; use another")
    game = native.Abstraction(native.Network(dcnf._buffers, False))
    due, refinements = 0.0, 0
    with ExitStack() as stack:
        solvers: dict[int, Any] = defaultdict(lambda: stack.enter_context(minisat()))
        while block := game.advance():
            solver = solvers[block]
            game.send_clauses(solver.add_clause)
            if (yield from solve_in_turns(solver, game.wires, game.assumptions())):
                game.play(solver.get_model() or [])
            else:
                game.fail(buffer(solver.get_core() or []))
                job.statistics["refinements"] = refinements = refinements + 1
            if monotonic() > due:
                yield
                due = monotonic() + _SLICE
    job.watch.lap("solve")
    strategy = Strategy._wrap(game.value, game.strategy()) if job.wants_strategy else None
    return Outcome(game.value, game.first_moves(), strategy=strategy)
