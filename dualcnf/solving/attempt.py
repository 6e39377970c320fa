"""A short try with the engines, so that an easy formula never reaches another solver."""

from dualcnf.core.circuit import inputs_of
from dualcnf.core.limits import default_memory
from dualcnf.core.solution import Solve
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Passes, Pipeline
from dualcnf.solving.contender import take_turns
from dualcnf.solving.portfolio import choose_contenders


def attempt(solve: Solve, pipeline: Pipeline, passes: Passes) -> tuple[str, bool, list[int]] | None:
    """On one core, and by steps, so that the result repeats. The moves are for the input."""
    stage = pipeline.after(())[0]
    options, job = stage.context.options, Job(False, False, default_memory())
    team = choose_contenders(pipeline, passes, job, inputs_of(stage.qbf), options, solve)
    team = [each for each in team if each.engine != "bdd"]  # whose steps do not repeat
    if not team:
        return None
    turns, budget = take_turns(team, by_steps=True), options.budget("simplify.decide_steps")
    try:
        win = advance(turns, lambda: sum(each.job.steps for each in team) < budget)
    finally:
        for contender in team:
            contender.run.close()
    return win and (win[0].engine, win[1].value, win[1].moves or [])
