"""A pool whose forks stay from call to call, so that a cube's worker keeps what it has learned."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, Pipe, wait

import psutil

from dualcnf.core.machine import resident_bytes
from dualcnf.core.pool import Ending, Fork, Key, Pool, tell, while_wanted


class ResidentPool(Pool[Key]):
    """Its calls have one function and one first argument, which keeps its state in each fork.

    A fork goes on to the next call, unless it has grown past so many MiB.
    """

    def __init__(self, workers: int, mebibytes: float) -> None:
        super().__init__(workers)
        self._most_bytes = mebibytes * 2**20
        self._orders: dict[Fork, Connection] = {}  # arguments, or None to stop
        self._idle: list[Fork] = []
        self._stopping: list[Fork] = []

    def workers(self) -> int:
        return self._workers - len(self._stopping)

    def start(self, key: Key, function: Callable[..., object], *arguments: object) -> None:
        if not self._idle:
            theirs, ours = Pipe(duplex=False)
            with theirs:
                self._idle.append(Fork(_obey, (theirs, function, arguments[0])))
            self._orders[self._idle[0]] = ours
        self.running[key] = self._idle.pop()
        self._order(self.running[key], arguments[1:])

    def stop(self, key: Key) -> None:
        self._stopping.append(self.running.pop(key))
        self._order(self._stopping[-1], None)

    def wait(self, seconds: float) -> list[tuple[Key, Ending]]:
        ready = wait([fork.pipe for fork in (*self.running.values(), *self._stopping)], seconds)
        for fork in [each for each in self._stopping if each.pipe in ready]:
            self._stopping.remove(fork)
            self._release(fork)
        ended = [key for key, fork in self.running.items() if fork.pipe in ready]
        return [(key, self._release(self.running.pop(key))) for key in ended]

    def close(self) -> None:
        for fork in list(self._orders):
            self._dismiss(fork)

    def _order(self, fork: Fork, arguments: tuple[object, ...] | None) -> None:
        with suppress(OSError):  # `wait` will find that it has died
            self._orders[fork].send(arguments)

    def _release(self, fork: Fork) -> Ending:
        if isinstance(news := fork.receive(), Ending):
            self._dismiss(fork)
            return news
        with suppress(psutil.Error):
            if resident_bytes(fork.pid) - fork.base < self._most_bytes:
                self._idle.append(fork)
                return Ending(news)
        self._dismiss(fork)
        return Ending(news)

    def _dismiss(self, fork: Fork) -> None:
        fork.stop()
        self._orders.pop(fork).close()


def _obey(orders: Connection, function: Callable[..., object], shared: object) -> None:
    """Each call gets one reply, even if it was stopped."""
    while True:
        if (arguments := orders.recv()) is not None:
            tell(while_wanted(partial(function, shared, *arguments), lambda: not orders.poll()))
