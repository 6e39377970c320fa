"""A short try with the engines, so that an easy formula never reaches another solver."""

from dualcnf.core.limits import default_memory
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Passes, Pipeline
from dualcnf.solving.contender import Win
from dualcnf.solving.portfolio import choose_contenders, close
from dualcnf.solving.team import run_team

_STEPS = 200_000_000


def attempt(pipeline: Pipeline, passes: Passes) -> Win | None:
    """On one core, and by steps, so that the result repeats."""
    everyone = choose_contenders(pipeline, passes, Job(False, False, default_memory()))
    team, budget = [c for c in everyone if c.traits.repeats], pipeline.context.budget(_STEPS)

    def may_go_on() -> bool:
        return bool(team) and sum(each.job.steps for each in team) < budget

    try:
        return advance(run_team(team, by_steps=True), may_go_on)
    finally:
        close(team)
