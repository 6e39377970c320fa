"""The batch from end to end: plan, skip what stands, run the rest, and publish."""

import hashlib
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from dualcnf.batches.journal import Journal, open_journal
from dualcnf.batches.pool import Pool, cluster_pool, local_pool
from dualcnf.batches.supervisor import Ending, Limits
from dualcnf.batches.task import Settings, Task
from dualcnf.batches.walk import Library
from dualcnf.formats.sink import remove_drafts
from dualcnf.model.arguments import check_switches, items
from dualcnf.model.errors import InputError, printable
from dualcnf.model.limits import count_cores, default_memory
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups
from dualcnf.reports.folder import parse_extras
from dualcnf.solving.solve import check_options

Path = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Batch:
    """How a batch went. It has a row for each file and mode, and `statuses` counts them.

    `reused` rows came from an earlier run. `skipped` files in the folders were no formulas.
    """

    files: int
    statuses: dict[str, int]
    reused: int
    skipped: int

    @property
    def failed(self) -> int:
        """The rows whose status is not "ok"."""
        return sum(count for status, count in self.statuses.items() if status != "ok")

    def __str__(self) -> str:
        causes = (
            f"{count:,} {status}" for status, count in self.statuses.items() if status != "ok"
        )
        parts = [f"files: {self.files:,}", f"rows: {sum(self.statuses.values()):,}"]
        parts += [f"reused: {self.reused:,}"] * bool(self.reused)
        parts += [f"other files skipped: {self.skipped:,}"] * bool(self.skipped)
        end = f"{self.failed:,} failed ({', '.join(causes)})" if self.failed else "none failed"
        return f"{', '.join(parts)}; {end}"


def batch(
    paths: Path | Iterable[Path],
    folder: Path,
    *,
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    complete: bool = False,
    emit: str | Iterable[str] = (),
    solve: bool = False,
    engine: str = "auto",
    simplify: bool = True,
    timeout: float = 300,
    memory: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], object] | None = None,
    ignore_header: bool = False,
) -> Batch:
    """Reconstructs each formula under the paths, and writes `results.csv` and `index.html`.

    `recover` is one mode, such as "gates,implications", or several to compare. `engine` and
    `simplify` are for `solve`. `timeout` and `memory`, in MiB, hold for each step on each file.
    `scheduler` is the address of a Dask scheduler, to use in place of `jobs` local cores.
    `progress` is called with the rows done and their total. Rows that `folder` has are not redone.
    """
    check_options(engine, jobs, timeout, memory)
    check_switches(complete=complete, solve=solve, simplify=simplify, ignore_header=ignore_header)
    if timeout is None:
        raise InputError("a batch needs a timeout, in seconds")
    given = (
        [recover]
        if isinstance(recover, str)
        else list(items(recover, "a list of modes")) or [DEFAULT_GROUPS]
    )
    modes = list(dict.fromkeys(",".join(parse_groups(mode)) or "none" for mode in given))
    jobs = jobs or count_cores()
    limits = Limits(float(timeout), float(memory or default_memory() // jobs))
    solver = engine if solve else None
    options = bool(complete), parse_extras(emit), bool(ignore_header), solver, bool(simplify)
    settings = Settings(os.path.abspath(folder), *options, limits)
    library = Library([paths] if isinstance(paths, str | os.PathLike) else paths, settings.folder)
    if not (files := sum(1 for _ in library)):
        raise InputError("there is no formula in these paths")

    opened = local_pool(jobs) if scheduler is None else cluster_pool(scheduler)
    with opened as pool, open_journal(folder) as journal:
        run = _Run(journal, lambda done: progress and progress(done, files * len(modes)))
        run.complete(_plan(library, modes, settings), pool)
        from dualcnf.reports.library import publish  # the plots take long to import

        publish(journal, settings.folder)
    statuses = dict(sorted(run.statuses.items()))
    return Batch(files=files, statuses=statuses, reused=run.reused, skipped=library.skipped)


class _Run:
    def __init__(self, journal: Journal, report: Callable[[int], object]) -> None:
        self.statuses: Counter[str] = Counter()
        self.reused = 0
        self._journal, self._report = journal, report
        self._folders: set[str] = set()

    def complete(self, tasks: Iterable[Task], pool: Pool) -> None:
        self._report(0)
        for task, future in pool.results(filter(self._is_due, tasks)):
            try:
                row = future.result()
            except Exception as error:  # a cluster gave up on it
                kind = type(error).__name__
                status = "killed" if kind == "KilledWorker" else "error"
                row = task.row(Ending(status, printable(f"{kind}: {error}")))
            self._journal.put(task.key, task.fingerprint, row)
            self._count(row["status"])
        for folder in self._folders:
            remove_drafts(folder)

    def _is_due(self, task: Task) -> bool:
        self._journal.select(task.key)
        row = self._journal.get(task.key, task.fingerprint)
        if row and task.stands(row):
            self.reused += 1
            self._count(row["status"])
            return False
        self._journal.forget(task.key)  # its files are about to change
        folder = os.path.dirname(task.base)
        self._folders.add(folder)
        # A task that made the folder would remove it on failing, while another needs it.
        with suppress(OSError):
            os.makedirs(folder, exist_ok=True)
        return True

    def _count(self, status: str) -> None:
        self.statuses[status] += 1
        self._report(self.statuses.total())


def _plan(library: Library, modes: list[str], settings: Settings) -> Iterator[Task]:
    for found in library:
        digest = _digest(found.path)
        yield from (Task(found, digest, mode, settings) for mode in modes)


def _digest(path: str) -> str | None:
    digest = hashlib.sha256()
    try:
        with open(path, "rb") as file:
            while chunk := file.read(1 << 18):
                digest.update(chunk)
    except OSError:
        return None
    return digest.hexdigest()
