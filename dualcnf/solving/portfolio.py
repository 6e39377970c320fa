"""`--engine auto`: several engines, with and without simplification, until one has the answer.

Simplification decides some formulas outright, and ruins the structure that others need. The engines
fail on different formulas too. So they share the time, and nothing has to be guessed.
"""

import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from time import monotonic

from dualcnf.model.errors import InputError
from dualcnf.model.limits import OutOfMemory, OutOfTime, count_cores
from dualcnf.recovery.simplify import LIGHT_PASSES
from dualcnf.solving.engine import Job, Run

_HEAD_START = 0.05  # seconds in which search alone runs; most small formulas need no more
_PROOF_HEAD_START = 0.5  # so that an easy formula always gets the same format of proof
_SOLO = 0.2  # seconds on one core, before a race is worth its processes
_FEW_BLOCKS = 3  # expansion is at its best up to here

Start = Callable[[str, Sequence[str], Job], Run]  # from an engine's name and the passes


@dataclass
class Contender:
    engine: str
    run: Run
    job: Job
    share: float  # of the time
    used: float = 0.0


def auto(start: Start, job: Job, blocks: int, cores: int | None) -> Run:
    with ExitStack() as stack:
        contenders = []
        for engine, passes, share in _plan(job, blocks <= _FEW_BLOCKS):
            own = replace(job, statistics={})
            run = stack.enter_context(closing(start(engine, passes, own)))
            contenders.append(Contender(engine, run, own, share))
        contenders[0].used = -(_PROOF_HEAD_START if job.wants_proof else _HEAD_START)
        turns = stack.enter_context(closing(take_turns(contenders, job)))
        cores = min(cores or count_cores(), count_cores())
        # Proof logs cannot cross to another process, and forking is unsafe beside other threads.
        if cores == 1 or job.certifies or threading.active_count() > 1:
            return (yield from turns)
        end = monotonic() + _SOLO
        try:
            while monotonic() < end:
                yield next(turns)
        except StopIteration as stop:
            return stop.value  # type: ignore[no-any-return]
        from dualcnf.solving.race import race

        teams = _form_teams(contenders, cores)
        return (yield from race([take_turns(team, job) for team in teams], job))


def _plan(job: Job, few_blocks: bool) -> list[tuple[str, Sequence[str], float]]:
    """Engines, their passes and their shares. The first gets the head start."""
    plan: list[tuple[str, Sequence[str], float]] = [
        ("qdpllp", (), 0.12 if few_blocks else 0.35),
        ("expansion", (), 0.3 if few_blocks else 0.12),
    ]
    if not job.wants_proof:
        plan.append(("abstraction", job.passes and LIGHT_PASSES, 0.38))
    if job.passes:
        plan.append(("abstraction", job.passes, 0.2 if few_blocks else 0.15))
    return plan


def take_turns(contenders: list[Contender], job: Job) -> Run:
    """One that fails leaves the list, and the others go on."""
    everyone = list(contenders)
    while True:
        turn = min(contenders, key=lambda each: each.used / each.share)
        start = monotonic()
        try:
            next(turn.run)
        except StopIteration as stop:
            job.statistics = turn.job.statistics
            return stop.value  # type: ignore[no-any-return]
        except (OutOfTime, OutOfMemory, InputError):
            raise
        except Exception:
            contenders.remove(turn)
            if not contenders:
                raise
        job.watch.lap("solve")
        turn.used += monotonic() - start
        job.statistics = dict(sum((Counter(each.job.statistics) for each in everyone), Counter()))
        yield


def _form_teams(contenders: list[Contender], cores: int) -> list[list[Contender]]:
    """Where processes are shared, an engine keeps to one, so that its crash ends no more."""
    if cores >= len(contenders):
        return [[contender] for contender in contenders]
    by_engine: dict[str, list[Contender]] = defaultdict(list)
    for contender in contenders:
        by_engine[contender.engine].append(contender)
    teams: list[list[Contender]] = [[] for _ in range(min(cores, len(by_engine)))]
    for group in sorted(by_engine.values(), key=_share, reverse=True):
        min(teams, key=_share).extend(group)
    return teams


def _share(team: list[Contender]) -> float:
    return sum(contender.share for contender in team)
