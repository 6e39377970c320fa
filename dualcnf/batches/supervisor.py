"""A process that runs each call that it is sent in a fork, and kills that at its limits.

A fork starts in a millisecond, with the imports done and nothing left over from the last call. When
the sender goes away, however it dies, the supervisor kills the fork and ends too.
"""

import os
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, Pipe, wait
from time import monotonic
from typing import Any, NamedTuple, NoReturn

import psutil

from dualcnf.model.errors import InputError, printable

_INTERVAL = 0.01  # seconds between looks at the memory
_GRACE = 5  # seconds past the limit, after which a fork that lost its supervisor ends by itself


class Limits(NamedTuple):
    seconds: float
    mebibytes: float

    def out_of_time(self) -> tuple[str, str]:
        return "timeout", f"out of time after {self.seconds:g} s"

    def out_of_memory(self) -> tuple[str, str]:
        return "memory", f"out of memory at {self.mebibytes:g} MiB"


class Ending(NamedTuple):
    status: str  # "ok", "bad input", "timeout", "memory", "killed" or "error"
    cause: str = ""
    value: Any = None
    seconds: float = 0.0
    mebibytes: float = 0.0  # the most that it took


def serve(sender: Connection) -> None:
    warnings.simplefilter("ignore")
    with suppress(EOFError, ConnectionError):
        while True:
            call, limits, modules = sender.recv()
            for module in modules:
                import_module(module)
            sender.send(_supervise(call, limits, sender))


def _supervise(call: Callable[[], object], limits: Limits, sender: Connection) -> Ending:
    ours, theirs = Pipe(duplex=False)
    start, before = monotonic(), psutil.Process().memory_info().rss
    if (pid := os.fork()) == 0:
        sender.close()
        _run(call, limits, theirs)
    theirs.close()
    try:
        with suppress(OSError):  # it may have ended already
            os.setpgid(pid, pid)
        ending = _watch(pid, ours, sender, limits, before)
        seconds = monotonic() - start
    finally:
        with suppress(OSError):
            os.killpg(pid, signal.SIGKILL)
        _, status, usage = os.wait4(pid, 0)
        ours.close()
    peak = max(0, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) - before) / 2**20
    if ending is None:
        code = os.waitstatus_to_exitcode(status)
        how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
        ending = Ending("killed", f"the worker died ({how})")
    return ending._replace(seconds=seconds, mebibytes=peak)


def _watch(
    pid: int, result: Connection, sender: Connection, limits: Limits, before: int
) -> Ending | None:
    deadline = monotonic() + limits.seconds
    while not (ready := wait([result, sender], min(_INTERVAL, deadline - monotonic()))):
        if monotonic() >= deadline:
            return Ending(*limits.out_of_time())
        with suppress(psutil.NoSuchProcess):
            if psutil.Process(pid).memory_info().rss - before > limits.mebibytes * 2**20:
                return Ending(*limits.out_of_memory())
    if sender in ready:
        raise EOFError
    with suppress(EOFError, OSError):
        ending: Ending = result.recv()
        return ending
    return None


def _run(call: Callable[[], object], limits: Limits, result: Connection) -> NoReturn:
    try:
        os.setpgid(0, 0)
        signal.alarm(int(min(limits.seconds, 2**30)) + _GRACE)
        try:
            ending = Ending("ok", value=call())
        except InputError as error:
            ending = Ending("bad input", str(error))
        except MemoryError:
            ending = Ending(*limits.out_of_memory())
        except Exception as error:
            ending = Ending("error", printable(f"{type(error).__name__}: {error}"))
        result.send(ending)
    finally:
        os._exit(0)
