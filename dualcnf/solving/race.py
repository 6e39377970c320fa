"""Runs teams of contenders in forked processes. The first answer counts, and ends the others."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import combinations
from multiprocessing.connection import wait
from typing import Any

from dualcnf.model.errors import DualcnfError, InputError
from dualcnf.model.fork import Died, Fork
from dualcnf.model.limits import Limits, checkpoint
from dualcnf.solving.contender import Contender, Win, take_turns

_INTERVAL = 0.05  # seconds between looks at the limits


def race(teams: list[list[Contender]]) -> Win:
    _compute_shared_stages(teams)
    running: dict[Fork, list[Contender]] = {}
    mebibytes, errors = teams[0][0].job.mebibytes / len(teams), []
    with ExitStack() as stack:
        for team in teams:
            fork = Fork(partial(_run, team, mebibytes), [each.pipe for each in running])
            stack.callback(fork.stop)
            running[fork] = team
        while running:
            checkpoint()
            ready = wait([fork.pipe for fork in running], _INTERVAL)
            for fork in [each for each in running if each.pipe in ready]:
                news = _hear(fork, running[fork])
                if isinstance(news, InputError):
                    raise news
                if isinstance(news, Exception):
                    for contender in running.pop(fork):
                        contender.failure = contender.failure or str(news)
                    errors.append(news)
                elif news:
                    return running[fork][news[0]], news[1]
    raise max(errors, key=lambda error: isinstance(error, MemoryError))


def _compute_shared_stages(teams: list[list[Contender]]) -> None:
    """Forks inherit them, and would otherwise each compute their own."""
    paths = [{c.passes[:n] for c in team for n in range(len(c.passes) + 1)} for team in teams]
    for one, other in combinations(paths, 2):
        teams[0][0].pipeline.after(max(one & other, key=len))


def _hear(fork: Fork, team: list[Contender]) -> Any:
    """Brings the team's figures up to date. Returns an error, a win, or None."""
    try:
        states, passes, news = fork.receive()
    except Died as how:  # most often, the system killed it for its memory
        return DualcnfError(f"an engine's process died ({how})")
    for contender, state in zip(team, states, strict=True):
        contender.seconds, contender.job.statistics, contender.failure = state
    for figures in passes:
        team[0].pipeline.note(figures)
    return news


def _run(team: list[Contender], mebibytes: float, send: Callable[[Any], None]) -> None:
    """Its reports also tell it when the parent is gone, since sending then fails."""
    passes = team[0].pipeline.figures
    passes.clear()

    def report(news: object = None) -> None:
        send(([(each.seconds, each.job.statistics, each.failure) for each in team], passes, news))
        passes.clear()

    try:
        with Limits(memory=mebibytes, report=report):
            turns = take_turns(team)
            while True:
                checkpoint()
                next(turns)
    except StopIteration as stop:
        report((team.index(stop.value[0]), stop.value[1]))
    except (MemoryError, DualcnfError) as error:
        report(error)
    except Exception as error:
        report(DualcnfError(f"an engine failed: {error!r}"))
