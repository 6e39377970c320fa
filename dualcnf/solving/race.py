"""Runs engines in forked processes. The first answer counts, and no process outlives the call."""

import os
import signal
from collections import Counter
from collections.abc import Sequence
from multiprocessing.connection import Connection, Pipe, wait
from time import monotonic
from typing import NoReturn

from dualcnf.model.errors import DualcnfError, InputError
from dualcnf.model.limits import Limits, checkpoint, forget_limits
from dualcnf.solving.engine import Job, Outcome, Run

_INTERVAL = 0.05  # seconds between looks at the pipes, and between a runner's reports


def race(runners: Sequence[Run], job: Job) -> Run:
    children: dict[Connection, int] = {}
    statistics: dict[Connection, Counter[str]] = {}
    try:
        for runner in runners:
            ours, theirs = Pipe(duplex=False)
            if (pid := os.fork()) == 0:
                for unused in (ours, *children):
                    unused.close()  # so that writing fails once the parent is gone
                _run(runner, job, job.mebibytes / len(runners), theirs)
            children[ours] = pid
            theirs.close()
        running, failure = list(children), None
        while running:
            ready = wait(running, _INTERVAL)
            for pipe in [each for each in running if each in ready]:
                try:
                    counts, news = pipe.recv()
                except (EOFError, OSError):  # most often, the system killed it for its memory
                    counts, news = {}, DualcnfError("an engine's process died")
                statistics[pipe] = Counter(counts)
                if isinstance(news, Outcome):
                    job.statistics = counts
                    return news
                if isinstance(news, InputError):
                    raise news
                if news is not None:
                    running.remove(pipe)
                    failure = failure if isinstance(failure, MemoryError) else news
            job.statistics = dict(sum(statistics.values(), Counter()))
            yield
        raise failure or MemoryError
    finally:
        for pipe, pid in children.items():
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
            pipe.close()


def _run(run: Run, job: Job, memory: float, pipe: Connection) -> NoReturn:
    """Ctrl-C and the clock are the parent's business."""
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        forget_limits()
        Limits(memory=memory).__enter__()
        due = 0.0
        try:
            while True:
                next(run)
                if monotonic() > due:
                    checkpoint()
                    pipe.send((job.statistics, None))
                    due = monotonic() + _INTERVAL
        except StopIteration as stop:
            pipe.send((job.statistics, stop.value))
        except (MemoryError, DualcnfError) as error:
            pipe.send((job.statistics, error))
    finally:
        os._exit(0)
