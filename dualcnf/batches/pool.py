"""Where tasks run: on the local cores, or on the workers of a Dask scheduler."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Protocol, TypeVar

from dualcnf.batches.workers import Workers
from dualcnf.core.cluster import connect
from dualcnf.core.errors import DualcnfError, printable
from dualcnf.reports.rows import Row

_CLUSTER_QUEUE = 2000  # an adaptive cluster grows by the tasks that it sees waiting


class Runnable(Protocol):
    def run(self, workers: Workers, /) -> Row: ...


T = TypeVar("T", bound=Runnable)


@dataclass
class Pool:
    executor: Executor
    workers: Workers
    window: int  # tasks in flight
    check: Callable[[], None] = lambda: None  # raises if no result can come any more

    def results(self, tasks: Iterable[T]) -> Iterator[tuple[T, Future[Row]]]:
        """In the order in which they end. Tasks are drawn only as there is room for them."""
        ended: SimpleQueue[Future[Row]] = SimpleQueue()
        flying: dict[Future[Row], T] = {}

        def land() -> tuple[T, Future[Row]]:
            while True:
                try:
                    future = ended.get(timeout=0.5)
                except Empty:
                    self.check()
                    continue
                self.check()
                return flying.pop(future), future

        for task in tasks:
            self.check()
            future = self.executor.submit(task.run, self.workers)
            flying[future] = task
            future.add_done_callback(ended.put)
            while len(flying) >= self.window or not ended.empty():
                yield land()
        while flying:
            yield land()


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    """The threads only wait for their supervisors."""
    with ThreadPoolExecutor(jobs) as threads, closing(Workers()) as workers:
        yield Pool(threads, workers, 2 * jobs)


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    with connect(address) as client:

        def check() -> None:
            if client.status != "running":
                cause = "the scheduler went away; the same command resumes the batch"
                raise DualcnfError(f"{printable(address)}: {cause}")

        yield Pool(client.get_executor(pure=False), Workers(), _CLUSTER_QUEUE, check)
