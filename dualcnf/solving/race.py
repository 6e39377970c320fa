"""Runs teams of contenders in forked processes. The first answer counts, and ends the others.

When a process dies or outgrows its memory, the contender whose turn it was drops out, and the rest
of its team is forked again.
"""

from __future__ import annotations

import threading
from importlib import import_module
from itertools import chain
from mmap import mmap
from typing import Any

from dualcnf.core.errors import GivesUp, InputError
from dualcnf.core.limits import Limits, OutOfMemory, OutOfTime, checkpoint
from dualcnf.core.machine import resident_bytes
from dualcnf.core.pool import Pool, tell
from dualcnf.core.strategy import Strategy
from dualcnf.core.turns import advance
from dualcnf.solving.contender import Contender, Evidence, Result, Win
from dualcnf.solving.team import run_team

_INTERVAL = 0.05  # seconds between looks at the limits
_REPORTED = ("seconds", "restarts", "failure", "gave_up", "early")  # of a contender


class Race:
    def __init__(self, teams: list[list[Contender]], beside: list[Contender]) -> None:
        """Any `beside` take their turns in this process, which else only waits."""
        self._teams, self._beside = teams, run_team(beside) if beside else None
        self._mebibytes = teams[0][0].job.mebibytes
        self._pool = Pool(len(teams), self._listen)  # a call for each team, under its number
        self._win: tuple[int, Win] | None = None
        self._turns = mmap(-1, len(teams))  # by team, whose turn it is; the forks write it
        self._growth = mmap(-1, 8 * len(teams))  # likewise, its MiB as a double

    def __enter__(self) -> Race:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.close()
        self._turns.close()
        self._growth.close()

    def run(self) -> Win | None:
        """None if only the contender beside the teams is left."""
        for each in chain.from_iterable(self._teams):
            if each.job.has_threads:
                each.restart()
        self._compute_shared_stages()
        self._import_everything()
        for number in range(len(self._teams)):
            self._start(number)
        errors = []
        while self._pool.running:
            if win := self._turn_beside():
                self._pool.close()
                return win
            checkpoint()
            ended = self._pool.wait(0 if self._beside else _INTERVAL)
            if self._win:
                for number in self._pool.running.keys() - {self._win[0]}:
                    self._pool.stop(number)
                return self._win[1]
            for number, (_, error, *_) in ended:
                if isinstance(error, InputError):
                    raise error
                assert error
                errors.append(error)
                culprit = self._teams[number][self._turns[number]]
                culprit.failure = culprit.failure or str(error)
                for each in self._teams[number]:
                    if not each.failure:  # the fork has written on in any log that they had begun
                        each.restart()
                self._start(number)
        if self._beside:
            return None
        raise max(errors, key=lambda e: isinstance(e, MemoryError) - isinstance(e, GivesUp))

    def _turn_beside(self) -> Win | None:
        try:
            if self._beside:
                next(self._beside)
        except StopIteration as stop:
            win: Win = stop.value
            return win
        except (OutOfTime, OutOfMemory, InputError):
            raise
        except Exception:  # it has noted its failure, and the teams go on
            self._beside = None
        return None

    def _compute_shared_stages(self) -> None:
        """Those that all teams need. Forks inherit them, and make any later ones themselves."""
        paths = [max((each.passes for each in team), key=len) for team in self._teams]
        shared, everyone = min(paths, key=len), list(chain.from_iterable(self._teams))
        while any(each.passes[: len(shared)] != shared[: len(each.passes)] for each in everyone):
            shared = shared[:-1]  # one who goes another way would have to wait
        max(everyone, key=lambda each: len(each.passes)).pipeline.after(shared)

    def _import_everything(self) -> None:
        """A fork would wait for ever for a module that another thread was importing."""
        for each in chain.from_iterable(self._teams) if threading.active_count() > 1 else ():
            each.import_all()
            import_module("pysat.solvers")

    def _start(self, number: int) -> None:
        self._growth[8 * number : 8 * number + 8] = bytes(8)
        if left := [each for each in self._teams[number] if not each.failure]:
            self._teams[number], self._turns[number] = left, 0
            self._pool.start(number, self._work, number)

    def _certify(self) -> Evidence:
        while not (ended := self._pool.wait(_INTERVAL)):
            checkpoint()
        strategy, error, *_ = ended[0][1]
        if error:
            raise error
        return None, lambda: strategy

    def _listen(self, number: int, news: Any) -> None:
        """A team's figures, and its win if it has one."""
        team, (states, passes, win) = self._teams[number], news
        for each, (statistics, state) in zip(team, states, strict=True):
            each.job.statistics = statistics
            vars(each).update(state)
        for figures in passes:
            if all(figures["pass"] != had["pass"] for had in team[0].pipeline.figures):
                team[0].pipeline.note(figures)
        if win and not self._win:
            winner, (value, moves) = team[win[0]], win[1:]
            result = Result(value, moves, self._certify if winner.job.certifies else None)
            self._win = number, (winner, result)

    def _share_memory(self, number: int, grown: float) -> float:
        """A team may have what the others leave. Past the limit, the largest gives way."""
        with memoryview(self._growth).cast("d") as growth:
            growth[number] = grown = max(grown, 0.0)
            total, largest = sum(growth), max(growth)
        if total > self._mebibytes and grown == largest:
            raise OutOfMemory
        return max(self._mebibytes - total + grown, self._mebibytes / len(self._teams))

    def _work(self, number: int) -> Strategy | None:
        """In the fork."""
        team = self._teams[number]
        passes = team[0].pipeline.figures
        passes.clear()
        start = resident_bytes()

        def report(win: object = None) -> None:
            states = [(c.job.statistics, {key: vars(c)[key] for key in _REPORTED}) for c in team]
            tell((states, passes, win))
            passes.clear()

        def weigh_and_report() -> None:
            room = self._share_memory(number, (resident_bytes() - start) / 2**20)
            for each in team:
                each.job.mebibytes = room
            report()

        def on_turn(contender: Contender) -> None:
            self._turns[number] = team.index(contender)

        try:
            with Limits(memory=self._mebibytes, report=weigh_and_report):
                win = advance(run_team(team, on_turn=on_turn))
        except Exception:
            report()
            raise
        assert win
        winner, (value, moves, certify) = win
        report((team.index(winner), value, moves))
        with Limits(memory=self._mebibytes, report=report):
            return certify()[1]() if certify else None
