"""The one pool of processes, for the engines' race, for cubes and for a batch's files.

A call runs in a fork of its own. So it starts in a millisecond with all that its caller has
computed, can be killed at any moment, and leaves nothing behind. `resident_pool.py` keeps its
forks, and `cluster.py` sends calls to Dask.
"""

from __future__ import annotations

import gc
import os
import signal
import threading
import warnings
from collections.abc import Callable, Hashable
from contextlib import closing, suppress
from math import inf
from multiprocessing.connection import Connection, Pipe, wait
from time import monotonic
from typing import Any, Generic, NamedTuple, TypeVar

import psutil

from dualcnf import native
from dualcnf.core import log
from dualcnf.core.errors import DualcnfError, printable
from dualcnf.core.limits import (
    Limits,
    OutOfMemory,
    OutOfTime,
    checkpoint,
    forget_limits,
    memory_limit,
)
from dualcnf.core.machine import peak_bytes, resident_bytes

Key = TypeVar("Key", bound=Hashable)

_INTERVAL = 0.01  # seconds between looks at a call's limits
_TREE_EVERY = 20  # of those looks, one searches all processes

_forking = threading.Lock()  # so that no other thread's fork inherits the writing end of a pipe
_caller: Connection | None = None  # in a fork


class Died(DualcnfError):
    """A process ended before its call did."""


class Ending(NamedTuple):
    value: Any = None
    error: Exception | None = None
    seconds: float = 0.0
    mebibytes: float = 0.0  # the most that it grew by


class Pool(Generic[Key]):
    """Its calls stand in `running` under the caller's keys, until they end or are stopped."""

    def __init__(
        self, workers: int, listen: Callable[[Key, Any], object] = lambda *_: None
    ) -> None:
        """`listen` gets whatever a call has to `tell`."""
        self.running: dict[Key, Any] = {}
        self._workers, self._listen = workers, listen

    def workers(self) -> int:
        """How many calls should run at a time."""
        return self._workers

    def share(self, value: object) -> Any:
        """Stands for an argument of many calls."""
        return value

    def start(self, key: Key, function: Callable[..., object], *arguments: object) -> None:
        self.running[key] = Fork(function, arguments)

    def stop(self, key: Key) -> None:
        self.running.pop(key).stop()

    def wait(self, seconds: float) -> list[tuple[Key, Ending]]:
        """For news, or at most so long. Returns the calls that have ended."""
        ready, ended = wait([fork.pipe for fork in self.running.values()], seconds), []
        for key, fork in [pair for pair in self.running.items() if pair[1].pipe in ready]:
            if isinstance(news := fork.receive(), Ending):
                ended.append((key, news._replace(mebibytes=self.running.pop(key).stop())))
            else:
                self._listen(key, news)
        return ended

    def close(self) -> None:
        for key in list(self.running):
            self.stop(key)


class _Unwanted(BaseException):
    pass


def while_wanted(function: Callable[[], object], is_wanted: Callable[[], bool]) -> object:
    """Its result, or None. It is asked a few times a second."""

    def poll() -> None:
        if not is_wanted():
            raise _Unwanted

    with suppress(_Unwanted), Limits(report=poll):
        return function()
    return None


def tell(news: object) -> None:
    """From a call to its pool's listener."""
    assert _caller
    _caller.send(news)


def call(
    function: Callable[[], object],
    seconds: float = inf,
    mebibytes: float | None = None,
    listen: Callable[[Any], object] = id,
) -> Ending:
    """For what obeys no limit by itself. Any process that it starts counts, and ends with it.

    The caller's limits hold too.
    """
    start, looks, below = monotonic(), 0, 0
    mebibytes = mebibytes or memory_limit()
    with closing(Pool[None](1, lambda _, news: listen(news))) as pool:
        pool.running[None] = fork = Fork(function, (), leads_group=True)
        while not (ended := pool.wait(_INTERVAL)):
            checkpoint()
            with suppress(psutil.Error):
                if (looks := looks + 1) % _TREE_EVERY == 0:
                    children = psutil.Process(fork.pid).children(recursive=True)
                    below = sum(child.memory_info().rss for child in children)
                is_late = monotonic() - start >= seconds
                if is_late or resident_bytes(fork.pid) + below - fork.base > mebibytes * 2**20:
                    error = OutOfTime() if is_late else OutOfMemory()
                    return Ending(None, error, monotonic() - start, fork.stop())
    return ended[0][1]._replace(seconds=monotonic() - start)


class Fork:
    """A process for one call. It sends what it has to `tell`, and then its `Ending`."""

    def __init__(
        self,
        function: Callable[..., object],
        arguments: tuple[object, ...],
        leads_group: bool = False,
    ) -> None:
        parent = os.getpid()
        # Python warns of other threads. A fork takes none of their locks, and runs no exit handler.
        with _forking, warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            self.pipe, theirs = Pipe(duplex=False)
            self.pid = os.fork()
            (theirs if self.pid else self.pipe).close()
        if leads_group:
            with suppress(OSError):  # both do it, as neither knows which comes first
                os.setpgid(self.pid, self.pid)
        if self.pid == 0:
            try:
                native.end_with(parent)
                _serve(theirs, function, arguments)
            finally:
                os._exit(0)
        self._kill = os.killpg if leads_group else os.kill
        self._code = self._peak = self.base = 0
        with suppress(EOFError):
            self.base = self.pipe.recv()  # the bytes that it starts with

    def receive(self) -> Any:
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            self.stop()
            how = signal.strsignal(-self._code) if self._code < 0 else f"exit code {self._code}"
            return Ending(error=Died(f"the process died ({how})"))

    def stop(self) -> float:
        """Kills it if it still runs. Returns the most MiB that it grew by."""
        if not self.pipe.closed:
            with suppress(OSError):
                self._kill(self.pid, signal.SIGKILL)
            self.pipe.close()
            with suppress(ChildProcessError):  # the caller ignores SIGCHLD, or reaps by itself
                _, status, usage = os.wait4(self.pid, 0)
                self._code, self._peak = os.waitstatus_to_exitcode(status), peak_bytes(usage)
        return max(0, self._peak - self.base) / 2**20


def _serve(
    pipe: Connection, function: Callable[..., object], arguments: tuple[object, ...]
) -> None:
    global _caller
    _caller, log.muted = pipe, True  # Ctrl-C, the limits and the log are the parent's business
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.set_wakeup_fd(-1)
    gc.freeze()  # the parent's garbage, such as its sockets, is not ours to close
    forget_limits()
    tell(peak_bytes())
    try:
        tell(Ending(function(*arguments)))
    except (DualcnfError, MemoryError) as error:
        tell(Ending(error=error))
    except Exception as error:  # which may not pickle
        tell(Ending(error=DualcnfError(printable(f"{type(error).__name__}: {error}"))))
