"""Where cubes run: in forked processes, or on the workers of a Dask scheduler."""

import pickle
from collections.abc import Callable
from multiprocessing.connection import wait
from time import monotonic, sleep
from typing import Any, Protocol

from dualcnf.core.cluster import connect
from dualcnf.core.errors import DualcnfError, printable
from dualcnf.core.fork import Died, Fork
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.cubes.tree import Answer, Cube

_WAIT = 0.02  # seconds
_COUNT_EVERY = 1.0

Ended = list[tuple[Cube, Answer | Exception | None]]


class Pool(Protocol):
    running: dict[Cube, Any]

    def workers(self) -> int: ...
    def start(self, cube: Cube) -> None: ...
    def stop(self, cube: Cube) -> None: ...
    def wait(self) -> Ended:
        """For a moment. The cubes that have ended still have to be stopped."""

    def close(self) -> None: ...


class LocalPool:
    def __init__(self, task: Task, cores: int) -> None:
        self.running: dict[Cube, Fork] = {}
        self._task, self._cores = task, cores

    def workers(self) -> int:
        return self._cores

    def start(self, cube: Cube) -> None:
        def work(send: Callable[[Any], None]) -> None:
            try:  # once the parent is gone, the empty message fails and ends it
                send([self._task.run(cube.literals, cube.seconds, lambda: send([]))])
            except Exception as error:
                send([DualcnfError(str(error))])

        self.running[cube] = Fork(work, [each.pipe for each in self.running.values()])

    def stop(self, cube: Cube) -> None:
        self.running.pop(cube).stop()

    def wait(self) -> Ended:
        ready, ended = wait([fork.pipe for fork in self.running.values()], _WAIT), Ended()
        for cube, fork in self.running.items():
            try:
                ended += [(cube, news) for news in (fork.receive() if fork.pipe in ready else ())]
            except Died as how:
                ended.append((cube, DualcnfError(f"a cube's process died ({how})")))
        return ended

    def close(self) -> None:
        for cube in list(self.running):
            self.stop(cube)


class ClusterPool:
    """Dask itself gives a lost worker's cubes to another."""

    def __init__(self, task: Task, address: str) -> None:
        self.running: dict[Cube, Any] = {}
        self._address, self._client = address, connect(address)
        # Sent once. As the result of a call, it can be made again if its workers are lost.
        self._task = self._client.submit(_unpack, pickle.dumps(task), pure=False)
        self._workers, self._next_count = 1, 0.0

    def workers(self) -> int:
        if self._client.status != "running":
            raise DualcnfError(f"{printable(self._address)}: the scheduler went away")
        if monotonic() >= self._next_count:
            self._next_count = monotonic() + _COUNT_EVERY
            self._workers = max(1, sum(self._client.nthreads().values()))
        return self._workers

    def start(self, cube: Cube) -> None:
        arguments = self._task, cube.literals, cube.seconds
        self.running[cube] = self._client.submit(_on_worker, *arguments, pure=False)

    def stop(self, cube: Cube) -> None:
        self.running.pop(cube).release()

    def wait(self) -> Ended:
        ended = Ended()
        for cube, future in self.running.items():
            if future.status in ("finished", "error", "cancelled"):
                try:
                    ended.append((cube, future.result(timeout=_COUNT_EVERY / 2)))
                except TimeoutError:  # its worker was lost meanwhile
                    continue
                except Exception as error:
                    ended.append((cube, error))
        sleep(0 if ended else _WAIT)
        return ended

    def close(self) -> None:
        self._client.close()


def _unpack(task: bytes) -> Any:
    return pickle.loads(task)


class _Unwanted(BaseException):
    pass


def _on_worker(task: Task, cube: list[int], seconds: float) -> Answer | None:
    """Dask cannot stop a thread. It only marks the task, as it does when the client is killed."""
    from distributed import get_worker

    worker = get_worker()
    key = worker.get_current_task()

    def poll() -> None:
        if getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled":
            raise _Unwanted

    try:
        return task.run(cube, seconds, poll)
    except _Unwanted:
        return None
