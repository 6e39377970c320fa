"""A short try with the engines, so that an easy formula never reaches another solver."""

from dualcnf.model.circuit import inputs_of
from dualcnf.model.limits import checkpoint, default_memory
from dualcnf.recovery.pipeline import Passes, Pipeline
from dualcnf.solving.contender import Win, take_turns
from dualcnf.solving.engine import Job
from dualcnf.solving.portfolio import choose_contenders


def decide(pipeline: Pipeline, passes: Passes) -> Win | None:
    """On one core, and by steps, so that the result repeats. The moves are for the input."""
    stage = pipeline.after(())[0]
    options, job = stage.context.options, Job(False, False, default_memory())
    team = choose_contenders(pipeline, passes, job, inputs_of(stage.qbf), options)
    turns, budget = take_turns(team, by_steps=True), options.budget("simplify.decide_steps")
    try:
        while sum(each.job.steps for each in team) < budget:
            checkpoint()
            next(turns)
    except StopIteration as stop:
        win: Win = stop.value
        return win
    finally:
        for contender in team:
            contender.run.close()
    return None
