"""Clausal abstraction, with a SAT solver for each block, around `native/engines/abstraction/`."""

from collections.abc import Generator
from contextlib import closing
from functools import partial

from dualcnf import native
from dualcnf.core.machine import memory_bytes, room_under_caps
from dualcnf.core.options import Options
from dualcnf.core.rows import buffer
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.widening import widen
from dualcnf.preprocessing.stage import Stage

_BYTES = 40  # for each wire, with the SAT solvers
_MOST_STEPS = 20_000  # of the kernel, between two calls


class Solvers(dict[int, SatSolver]):
    """By block."""

    def __missing__(self, block: int) -> SatSolver:
        # MiniSat reserves 4 MiB of address space, too much for thousands of blocks under a cap.
        roomy = room_under_caps() > 0.75 * memory_bytes()
        return self.setdefault(block, SatSolver(hard=not roomy))

    def close(self) -> None:
        while self:
            self.popitem()[1].close()


def abstraction(stage: Stage, job: Job) -> Run:
    job.refuse_proof("abstraction")
    options = stage.context.options.updated(job.settings)
    kernel = yield from _decide(stage, options, job)
    if job.certifies and not kernel.has_strategy:  # so again, without the loser's copies
        job.announce(kernel.value, kernel.first_moves())
        switch = f"abstraction.copies_{'forall' if kernel.value else 'exists'}"
        del kernel
        kernel = yield from _decide(stage, options.updated({switch: False}), job)
    certify = partial(_strategy, kernel, options, job) if job.certifies else None
    return Outcome(kernel.value, kernel.first_moves(), certify)


def _strategy(kernel: native.Abstraction, options: Options, job: Job) -> Strategy:
    if (steps := options["abstraction.trim"] * job.steps) and (trimmer := kernel.trimmer()):
        with SatSolver(trimmer.clauses()) as solver:
            call = solver.solve_in_turns(kernel.wires, job.spend, trimmer.assumptions())
            if job.run_within(steps, call) is False:
                kernel.trim(trimmer, buffer(solver.core()))
    return Strategy._wrap(kernel.value, kernel.strategy())


def _decide(stage: Stage, options: Options, job: Job) -> Generator[None, None, native.Abstraction]:
    kernel = native.Abstraction(stage.circuit, options.native, job.certifies)
    with closing(Solvers()) as solvers:
        yield from refine(kernel, solvers, options, job)
    return kernel


def refine(
    kernel: native.Abstraction, solvers: Solvers, options: Options, job: Job
) -> Generator[None, None, None]:
    """Until the kernel has the value."""
    before = kernel.refinements
    while block := kernel.advance():
        if kernel.take_reset() and block in solvers:
            solvers.pop(block).close()
        solver = solvers[block]
        solver.add(kernel.take_clauses())
        wires, job.statistics["refinements"] = kernel.wires, kernel.refinements - before
        job.bytes = _BYTES * wires
        if job.spend(min(wires // 4, _MOST_STEPS)):
            yield
        assumptions = kernel.assumptions()
        if not (yield from solver.solve_in_turns(wires, job.spend, assumptions)):
            kernel.fail(buffer(solver.core()))
        elif soft := kernel.soft_literals():
            kernel.play((yield from widen(solver, assumptions, soft, options, job)))
        else:
            kernel.play(solver.model())
    job.statistics["refinements"] = kernel.refinements - before
