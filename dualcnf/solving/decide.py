"""From a formula to its contenders, and from their contest to the answer."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from time import monotonic
from typing import NamedTuple

from dualcnf.core.arguments import Literals
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import DualcnfError
from dualcnf.core.machine import count_cores
from dualcnf.core.qbf import Qbf
from dualcnf.core.strategy import Strategy
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes
from dualcnf.preprocessing.question import Question
from dualcnf.preprocessing.stage import Context
from dualcnf.solving.contender import Contender, Win
from dualcnf.solving.method import Method
from dualcnf.solving.portfolio import choose_contenders, close, form_teams, reseed
from dualcnf.solving.status import Status
from dualcnf.solving.team import run_team
from dualcnf.solving.tidy import second_opinion, tidy

SOLO = 0.2  # seconds on one core, before more are used


class Beside(NamedTuple):
    """A contender that has processes of its own."""

    cores: int  # that it takes from the portfolio
    contender: Callable[[], Contender]  # made only if the first moment does not decide
    at_once: bool


def line_up(
    formula: Qbf | Dcnf, assumptions: Literals, method: Method, job: Job, state: Status
) -> Pipeline:
    """Leaves the question and its contenders in `state`."""
    engine, groups, simplify, _, options = method
    origin = formula._origin
    state.update(variables=origin.variables, clauses=origin.clauses)
    question = state.question = Question(formula, assumptions, certifies=job.certifies)
    # Under `auto`, other contenders keep the gates.
    context = Context(groups, options, state.watch, origin, needs_gates=engine != "auto")
    pipeline = Pipeline(question.first_stage(context))
    # A proof must be about the input.
    simplify = simplify and question.may_simplify and not job.wants_proof
    passes = enabled_passes(options) if simplify else ()
    if engine == "auto":
        state.contenders = choose_contenders(pipeline, passes, job)
    else:
        state.contenders = [Contender(engine, passes, 1, job, pipeline)]
    if job.wants_proof and not state.contenders[0].traits.proves:
        raise DualcnfError(f"the {engine} engine gives no proof; use auto")
    return pipeline


def decide(
    state: Status, method: Method, beside: Beside | None = None, *, for_use: bool = False
) -> None:
    """Leaves the result in `state`. A strategy that is `for_use` is worth making small."""
    assert state.question
    with compete(state.contenders, method.jobs, beside) as (winner, result):
        state.decide(winner, result)
        if result.certify:
            with state.watch.phase("certify"):
                found, extract = result.certify()
                state.update(proof=found if winner.job.wants_proof else None)
                if winner.job.wants_strategy:
                    _keep(extract(), winner, state, method, for_use)


def _keep(found: Strategy, winner: Contender, state: Status, method: Method, for_use: bool) -> None:
    """It is kept before it is made smaller, so that a limit does not take it away."""
    assert state.question
    qbf = state.question.qbf
    state.update(
        strategy=(strategy := replace(found._spoken(qbf), _is_tree=winner.traits.branches))
    )
    if for_use:
        may_differ = method.engine == "auto" and not winner.job.wants_proof
        other = second_opinion(found, state.contenders[0].pipeline) if may_differ else None
        state.update(strategy=tidy(other._spoken(qbf) if other else strategy, method.options))


@contextmanager
def compete(
    contenders: list[Contender], cores: int | None, beside: Beside | None = None
) -> Iterator[Win]:
    """The winner can certify until this ends. Those that start later join the list."""
    cores = min(cores or count_cores(), count_cores())
    may_fork = cores > 1 and not contenders[0].job.wants_proof  # which is too large to send
    end = monotonic() + (0 if beside and beside.at_once else SOLO)

    def left() -> list[Contender]:
        return [each for each in contenders if not each.failure]

    def is_solo() -> bool:
        return monotonic() < end or not (beside or (may_fork and len(left()) > 1))

    with ExitStack() as stack:
        stack.callback(close, contenders)
        if win := advance(run_team(contenders), is_solo):
            close(contenders)
        else:
            from dualcnf.solving.race import Race

            cores -= beside.cores if beside else 0
            contenders += reseed(left(), cores - len(left()))
            teams = form_teams(left(), cores) if cores else []
            contenders += (own := [beside.contender()] if beside else [])
            win = stack.enter_context(Race(teams, own)).run() if teams else None
            win = win or advance(run_team(own))
            close(own)  # its workers would go on while the winner certifies
        assert win
        yield win
