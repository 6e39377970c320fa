"""The scheduler: which engine gets which stage, for how long, and on which core.

Simplification decides some formulas outright, and ruins the structure that others need. The engines
fail on different formulas too. So under `auto` they share the time, and nothing has to be guessed.
"""

from collections.abc import Callable, Generator
from copy import copy
from dataclasses import replace
from itertools import cycle, islice
from time import monotonic
from typing import NamedTuple

from dualcnf.core.errors import GivesUp, InputError, printable
from dualcnf.core.limits import OutOfMemory, OutOfTime
from dualcnf.core.options import LIGHT, ON_CIRCUIT, ON_CLAUSES, Settings
from dualcnf.engines.catalogue import TRAITS
from dualcnf.engines.engine import Job, Outcome
from dualcnf.preprocessing.pipeline import Passes, Pipeline, up_to, without_restoring
from dualcnf.preprocessing.stage import Stage
from dualcnf.solving.contender import Contender


class Entry(NamedTuple):
    engine: str
    tier: int  # the last of its passes
    few: float  # its share of the time, if the formula has few blocks or few universals
    many: float
    settings: Settings | None = None
    # Where recovery leaves much, it gets this stage in place of the restored one.
    flat: Callable[[Stage], Stage] | None = None
    only_flat: bool = False


_AS_GIVEN = LIGHT - 1
_NARROW = {"abstraction.widen": False}  # widening is dear where it fails, so only some try it
PLAN = [
    Entry("qdpllp", _AS_GIVEN, 0.05, 0.1),
    Entry("expansion", LIGHT, 0.17, 0.04),
    Entry("abstraction", LIGHT, 0.22, 0.25),
    Entry("abstraction", LIGHT, 0.06, 0.01, _NARROW | {"abstraction.functions": True}),
    Entry("partition", LIGHT, 0.2, 0.3),
    Entry("bdd", LIGHT, 0.05, 0.2, flat=Stage.without_implications),  # it needs small conjuncts
    Entry("minimax", LIGHT, 0.02, 0.25),
    Entry("minimax", LIGHT, 0.02, 0.25, flat=copy, only_flat=True),  # restoring may take seconds
    Entry("abstraction", ON_CIRCUIT, 0.2, 0.08),
    Entry("abstraction", ON_CLAUSES, 0.12, 0.13, _NARROW),
    Entry("expansion", ON_CLAUSES, 0.12, 0.05),
    Entry("qdpllp", ON_CLAUSES, 0.04, 0.09),
]
HEAD_START = 0.05  # seconds in which the first runs alone; ten times that for a proof
LATE = 0.15  # seconds before whatever cannot be interrupted
PASS_SHARE = 0.4  # of the time, for the passes after the light ones
MEMORY_SHARE = 0.6  # of the limit, at which the largest contender restarts
FAVOUR = 10  # a factor on the share of an engine that suits the formula

_FEW_BLOCKS, _FEW_UNIVERSALS = 3, 8
_PLAIN_DECISIONS = 30  # standing, at which a search has just its share
_SEEDS = 1000  # between those of two contenders, which leaves room for restarts


def choose_contenders(pipeline: Pipeline, passes: Passes, job: Job) -> list[Contender]:
    """The first starts alone, since most small formulas need no more."""
    first, team = pipeline.after(())[0], []
    prefix = first.qbf.inputs
    many = any(islice(prefix, _FEW_BLOCKS, None))
    many = many and any(islice((v for v in prefix.flat if v < 0), _FEW_UNIVERSALS, None))
    for entry in PLAN:
        own = up_to(entry.tier, passes)
        is_new = entry.tier <= LIGHT or own != up_to(entry.tier - 1, passes)
        serves = TRAITS[entry.engine].proves or not job.wants_proof
        if is_new and serves and pipeline.context.options[f"auto.{entry.engine}"]:
            its = replace(job, statistics={}, settings=entry.settings or {})
            share = entry.many if many else entry.few
            way = pipeline
            if entry.only_flat and not ("complete" in own and first.is_flat):
                continue
            if entry.flat and first.is_flat:
                way, own = Pipeline(entry.flat(first)), without_restoring(own)
            team.append(Contender(entry.engine, own, share, its, way))
    if not team:
        raise InputError("the options leave no engine a share of the time")
    team[0].head_start = HEAD_START * (10 if job.wants_proof else 1)
    return team


def weight(job: Job) -> float:
    """The factor on a share, for the progress that its engine reports."""
    favour = FAVOUR if job.suits else 1
    if job.standing_decisions is None:
        return favour
    return favour * min(max((_PLAIN_DECISIONS / max(1, job.standing_decisions)) ** 2, 0.05), 4)


def take_turns(
    team: list[Contender],
    *,
    by_steps: bool = False,
    on_turn: Callable[[Contender], object] = id,
) -> Generator[None, None, tuple[Contender, Outcome]]:
    """One that fails drops out, and the others go on. The last one's error is raised.

    The shares are of seconds, or else of steps, so that a run repeats.
    """
    room = MEMORY_SHARE * team[0].job.mebibytes * 2**20

    def due(each: Contender) -> float:
        if by_steps:
            return each.clock
        clock = each.clock
        if (spent := each.pipeline.seconds_before_dear_pass(each.passes)) is not None:
            clock = LATE + spent / PASS_SHARE  # a pass serves all who wait for it
        return clock + LATE * each.job.is_coarse - each.head_start / each.share

    while True:
        left = [each for each in team if not each.failure]
        if len(left) > 1 and sum(each.job.bytes for each in left) > room:
            max(left, key=lambda each: each.job.bytes).restart()
        on_turn(turn := min(left, key=due))
        start, steps, has_stage = monotonic(), turn.job.steps, turn.pipeline.has(turn.passes)
        try:
            next(turn.run)
        except StopIteration as stop:
            return turn, stop.value
        except (OutOfTime, OutOfMemory, InputError):
            raise
        except Exception as error:
            turn.failure = printable(f"{type(error).__name__}: {error}".removesuffix(": "))
            turn.gave_up = isinstance(error, GivesUp)
            if len(left) == 1:
                raise
        finally:
            turn.seconds += (seconds := monotonic() - start)
        spent = turn.job.steps - steps if by_steps else seconds * has_stage
        turn.clock += spent / (turn.share * weight(turn.job))
        if not has_stage and not by_steps:  # all who wait for a long pass pay for its turn
            waiting = [each for each in left if each.pipeline.is_making(each.passes)]
            for each in waiting if turn in waiting else ():
                each.clock += seconds / sum(each.share for each in waiting)
        yield


def reseed(contenders: list[Contender], count: int) -> list[Contender]:
    """So many more."""
    seeded = sorted((each for each in contenders if each.traits.seeded), key=lambda c: -c.share)
    return [
        replace(each, job=each.reseeded(_SEEDS * n), head_start=0.0, seconds=0.0, restarts=0)
        for n, each in zip(range(1, count + 1), cycle(seeded), strict=False)
    ]


def form_teams(contenders: list[Contender], cores: int) -> list[list[Contender]]:
    """Neighbours in the pipeline join, the least shares first, so that few wait for a pass.

    One that has shown progress stands in front, where it can have a core to itself.
    """
    order = sorted(contenders, key=lambda each: (-max(weight(each.job), 1), len(each.passes)))
    teams = [[each] for each in order]
    while len(teams) > cores:
        shares = [sum(each.share * weight(each.job) for each in team) for team in teams]
        at = min(range(len(teams) - 1), key=lambda i: shares[i] + shares[i + 1])
        teams[at : at + 2] = [teams[at] + teams[at + 1]]
    return teams


def close(contenders: list[Contender]) -> None:
    for contender in contenders:
        contender.run.close()
