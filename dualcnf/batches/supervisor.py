"""A process that runs each call that it is sent in a fork, and kills that at its limits.

A fork starts in a millisecond, with the imports done and nothing left over from the last call. When
the sender goes away, however it dies, the supervisor kills the fork and ends too.
"""

import signal
import warnings
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from itertools import count
from multiprocessing.connection import Connection, wait
from time import monotonic
from typing import Any, NamedTuple

import psutil

from dualcnf.core.errors import DualcnfError, InputError, printable
from dualcnf.core.fork import Died, Fork
from dualcnf.core.limits import resident_bytes

_INTERVAL = 0.01  # seconds between looks at the memory
_TREE_EVERY = 20  # of those looks, one searches all processes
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
    start, before = monotonic(), resident_bytes()
    fork = Fork(lambda send: send(_run(call, limits)), [sender], own_group=True)
    try:
        ending = _watch(fork, sender, limits, before)
        seconds = monotonic() - start
    finally:
        fork.stop()
    peak = max(0, fork.peak_bytes - before) / 2**20
    return ending._replace(seconds=seconds, mebibytes=peak)


def _watch(fork: Fork, sender: Connection, limits: Limits, before: int) -> Ending:
    deadline, looks, below = monotonic() + limits.seconds, count(1), 0
    while not (ready := wait([fork.pipe, sender], min(_INTERVAL, deadline - monotonic()))):
        if monotonic() >= deadline:
            return Ending(*limits.out_of_time())
        with suppress(psutil.Error):
            if next(looks) % _TREE_EVERY == 0:  # an outside solver's processes
                children = psutil.Process(fork.pid).children(recursive=True)
                below = sum(child.memory_info().rss for child in children)
            if resident_bytes(fork.pid) + below - before > limits.mebibytes * 2**20:
                return Ending(*limits.out_of_memory())
    if sender in ready:
        raise EOFError
    try:
        ending: Ending = fork.receive()
    except Died as how:
        return Ending("killed", f"the worker died ({how})")
    return ending


def _run(call: Callable[[], object], limits: Limits) -> Ending:
    signal.alarm(int(min(limits.seconds, 2**30)) + _GRACE)
    try:
        return Ending("ok", value=call())
    except InputError as error:
        return Ending("bad input", str(error))
    except MemoryError:
        return Ending(*limits.out_of_memory())
    except DualcnfError as error:
        return Ending("error", printable(str(error)))
    except Exception as error:
        return Ending("error", printable(f"{type(error).__name__}: {error}"))
