"""Deciding a formula."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from dualcnf.core.arguments import FilePath, Literals, check_switches
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import DualcnfError, InputError
from dualcnf.core.limits import check_limits
from dualcnf.core.options import Settings
from dualcnf.core.solution import Solution
from dualcnf.core.verdict import Violation
from dualcnf.formats.files import Formula, Parameters, load
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.assumptions import Assumptions
from dualcnf.solving.cubes.plan import plan_cubes
from dualcnf.solving.decide import decide, line_up
from dualcnf.solving.method import EngineName, choose_method
from dualcnf.solving.status import Status


def solve(
    formula: Formula,
    *,
    engine: EngineName = "auto",
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    simplify: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: FilePath | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    assumptions: Literals = (),
    proof: bool = False,
    proof_system: str | None = None,
    strategy: bool = False,
    verify: bool = False,
    progress: Callable[[Solution], object] | None = None,
    options: Settings | None = None,
    exists: Parameters | None = None,
    ignore_header: bool = False,
) -> Solution:
    """Decides a formula, or the file that holds one. Out of time or memory, the value is None.

    `engine` is one of `ENGINES`. Without `simplify`, the formula is solved as given. `jobs` is a
    ceiling on cores, and `memory` one in MiB: by default, half the machine's. `assumptions` fix
    variables of the outermost block first: literals, or a mapping from variables or names to truth
    values; a list may have a builder's conditions too. `exists` is as for `read`.
    `progress` is called a few times a second with the figures so far.
    Cores past the 64th split the formula by cube-and-conquer. So do the workers of
    a Dask `scheduler`. The file `checkpoint` keeps the finished cubes, for a later call.
    `proof` and `strategy` ask for those fields of the solution. `proof_system` is "q", "ldq",
    "exp" or "qrat", for Q-resolution, its long-distance form, ∀Exp+Res or QRAT. With `verify`,
    there is no value until its strategy is checked. `options` sets rows of the table that
    `dualcnf options` prints.

    >>> from dualcnf import Qbf
    >>> solution = solve(Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]]))
    >>> solution.value, solution.assignment
    (True, [1])
    """
    check_limits(timeout, memory)
    check_switches(proof=proof, strategy=strategy, verify=verify)
    method = choose_method(engine, recover, simplify, jobs, options, proof_system)
    logs = proof and proof_system != "qrat"  # which comes from the strategy
    needs_strategy = strategy or verify or (proof and not logs)
    if logs and (scheduler is not None or checkpoint is not None):
        raise InputError("a proof comes from one process; cubes give a certificate")
    state = Status(method.engine, progress, verifies=bool(verify))
    with state.running(timeout, memory, proof, strategy) as job, ExitStack() as stack:
        job = replace(job, wants_proof=logs, wants_strategy=needs_strategy)
        with state.watch.phase("read"):
            formula = load(formula, ignore_header, exists)
        assumed = Assumptions(assumptions, formula.names)
        if assumed and job.certifies:
            cause = "a proof or strategy is about the whole formula; it takes no assumptions"
            raise InputError(cause)
        asked = assumed.restrict(without_dual(formula)) if assumed.conditions else formula
        pipeline = line_up(asked, assumed.literals, method, job, state)
        cubes = None if logs else plan_cubes(method, job, pipeline, scheduler, checkpoint, stack)
        decide(state, method, cubes, for_use=bool(strategy))
        if verify:
            _verify(state)
        if proof and not logs and state.question and (found := state.strategy):
            from dualcnf.solving.qrat import prove

            with state.watch.phase("certify"):
                state.update(proof=prove(state.question.qbf, found))
    state.log_engines()
    solution, question = state.solution(), state.question
    if solution.value is None or not question or question.first_player_wins(solution.value):
        return solution
    again = partial(solve, formula, memory=memory, **method.arguments)
    effort = method.options["core.effort"]
    return assumed.with_core(solution, again, effort, timeout) if assumed else solution


def _verify(state: Status) -> None:
    """The moves are then the strategy's own, so that the check covers them too."""
    from dualcnf.checking.strategy import check_strategy

    question, strategy = state.question, state.strategy
    assert question and strategy and strategy.value is not None
    try:
        with state.watch.phase("verify"):
            check_strategy(question.qbf, strategy)
    except Violation as violation:
        cause = "the answer failed its check, so there is none; please report this"
        raise DualcnfError(f"{cause}, with the formula: {violation}") from None
    wins = question.first_player_wins(strategy.value)
    moves = question.whole_block(strategy._replies([])) if wins else []
    state.update(value=strategy.value, assignment=moves, verified=True)
