"""The pool, on the workers of a Dask scheduler. Dask gives a lost worker's calls to another."""

import pickle
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import inf
from pkgutil import resolve_name
from time import monotonic, sleep
from typing import Any

from dualcnf.core.errors import ClusterWarning, DualcnfError, InputError, locate, printable
from dualcnf.core.limits import checkpoint
from dualcnf.core.pool import Died, Ending, Key, Pool, while_wanted
from dualcnf.core.version import VERSION

CONNECT_SECONDS = 5
VACANT_SECONDS = 10  # that a cluster with no queue may have no worker

_COUNT_EVERY = 1.0  # seconds
_VERSION_THERE = "dualcnf:__version__"


class ClusterPool(Pool[Key]):
    """A call must stop by itself when its limits say so, since Dask cannot stop a thread."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("a scheduler needs Dask; install dualcnf's extra 'dask'") from None
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the scheduler: {error}", address) from None
        super().__init__(0)
        self._address, self._known = address, set[str]()
        self._next_count, self._last_staffed = 0.0, monotonic()
        self._demand = self._client.submit(int)  # so that an adaptive cluster starts a worker

    def workers(self) -> int:
        """It raises if no result can come any more."""
        if self._client.status != "running":
            raise self._error("the scheduler went away")
        if monotonic() >= self._next_count:
            self._next_count = monotonic() + _COUNT_EVERY
            with suppress(OSError):  # the status will tell
                self._count(self._client.nthreads())
        return self._workers

    def share(self, value: object) -> Any:
        """It is sent once. As a call's result, it is made again if its workers are lost."""
        return self._client.submit(pickle.loads, pickle.dumps(value), pure=False)

    def start(self, key: Key, function: Callable[..., object], *arguments: object) -> None:
        while not self.workers():  # one that lacks dualcnf would die of the call, and not say why
            checkpoint()
            sleep(_COUNT_EVERY / 10)
        self.running[key] = self._client.submit(_on_worker, function, *arguments, pure=False)

    def stop(self, key: Key) -> None:
        self.running.pop(key).release()

    def wait(self, seconds: float) -> list[tuple[Key, Ending]]:
        ended = []
        for key, future in self.running.items():
            if future.status in ("finished", "error", "cancelled"):
                try:
                    ended.append((key, Ending(future.result(timeout=_COUNT_EVERY / 2))))
                except TimeoutError:  # its worker was lost meanwhile
                    continue
                except Exception as error:
                    self._next_count, name = 0, type(error).__name__
                    kind = Died if name == "KilledWorker" else DualcnfError
                    ended.append((key, Ending(error=kind(printable(f"{name}: {error}")))))
        self.workers()
        for key, _ in ended:
            self.stop(key)
        sleep(0 if ended else seconds)
        return ended

    def close(self) -> None:
        self._client.close()

    def _count(self, threads: dict[str, int]) -> None:
        self._workers = sum(threads.values())
        if not self._known:
            try:
                self._check(
                    "the scheduler", self._client.run_on_scheduler(resolve_name, _VERSION_THERE)
                )
            except (ImportError, AttributeError) as error:
                self._check("the scheduler", error)
        if new := list(threads.keys() - self._known):
            found = self._client.run(resolve_name, _VERSION_THERE, workers=new, on_error="return")
            for worker, version in found.items():
                self._check(f"the worker {worker}", version)
        if threads:
            self._last_staffed = monotonic()
        elif monotonic() > self._last_staffed + VACANT_SECONDS:
            manager = self._client.get_metadata(["cluster-manager-info", "type"], "LocalCluster")
            if manager.endswith("LocalCluster"):
                raise self._error("the cluster has no worker; start one with 'dask worker ADDRESS'")
            self._last_staffed = inf
            cause = "warning: the cluster has no worker yet; waiting for its queue"
            warnings.warn(locate(cause, self._address), ClusterWarning, stacklevel=1)

    def _check(self, who: str, version: object) -> None:
        if isinstance(version, OSError):  # it has left
            return
        if version != VERSION:
            has = f"dualcnf {version}" if isinstance(version, str) else "no dualcnf"
            raise self._error(f"{who} has {has}; install dualcnf {VERSION} there")
        self._known.add(who.removeprefix("the worker "))

    def _error(self, cause: str) -> DualcnfError:
        return DualcnfError(locate(cause, self._address))


def _on_worker(function: Callable[..., object], *arguments: object) -> object:
    """Dask only marks a task that is no longer wanted, as it does when the client is killed."""
    from distributed import get_worker

    worker = get_worker()
    key = worker.get_current_task()

    def is_wanted() -> bool:
        return getattr(worker.state.tasks.get(key), "state", "cancelled") != "cancelled"

    return while_wanted(partial(function, *arguments), is_wanted)
