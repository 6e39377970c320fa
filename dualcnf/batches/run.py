"""The batch from end to end: plan, skip what stands, run the rest, and publish."""

import os
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, suppress
from importlib.metadata import version
from itertools import islice

from dualcnf.batches.journal import Journal, open_journal
from dualcnf.batches.outcome import Batch
from dualcnf.batches.outside import Attempt, Command, parse_commands
from dualcnf.batches.steps import Limits
from dualcnf.batches.task import Settings, Task, import_slow_modules
from dualcnf.batches.walk import Library, digest_of
from dualcnf.core.arguments import check_switches, items
from dualcnf.core.cluster import ClusterPool
from dualcnf.core.errors import InputError
from dualcnf.core.limits import default_memory
from dualcnf.core.machine import count_cores
from dualcnf.core.options import Options
from dualcnf.core.options import Settings as OptionSettings
from dualcnf.core.pool import Pool
from dualcnf.core.version import VERSION
from dualcnf.formats.files import Parameters
from dualcnf.formats.sink import remove_drafts
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups
from dualcnf.reports.folder import parse_extras
from dualcnf.reports.library import publish
from dualcnf.reports.rows import Row
from dualcnf.solving.method import EngineName, check_options

Path = str | os.PathLike[str]

_WAIT = 0.05  # seconds
_CLUSTER_QUEUE = 2000  # an adaptive cluster grows by the tasks that it sees waiting


def batch(
    paths: Path | Iterable[Path],
    folder: Path,
    *,
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    complete: bool = False,
    chance: bool = False,
    emit: str | Iterable[str] = (),
    solve: bool = False,
    engine: EngineName = "auto",
    simplify: bool = True,
    simplify_dcnf: bool = False,
    certify: bool = False,
    solvers: Mapping[str, str] | None = None,
    options: OptionSettings | None = None,
    timeout: float = 300,
    memory: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], object] | None = None,
    exists: Parameters | None = None,
    ignore_header: bool = False,
) -> Batch:
    """Reconstructs each formula under the paths, and writes tables, plots and `index.html`.

    `recover` is one mode, such as "gates,implications", or several to compare. `engine` and
    `simplify` are for `solve`, `simplify_dcnf` is `reconstruct`'s `simplify`, and `options` are for
    both. `complete` and `chance` are `reconstruct`'s. `certify` solves with a certificate, and
    checks it. `solvers` has a command for each outside solver's name, with `{}` for the file.
    `timeout` and `memory`, in MiB, hold for each step on each file. `scheduler` is the address of a
    Dask scheduler, to use in place of `jobs` local cores. `progress` is called with the runs done
    and their total. Those that `folder` has are not redone. With `exists`, as for `read`, the
    files are plain AIGER.
    """
    check_options(engine, jobs, timeout, memory)
    check_switches(complete=complete, solve=solve, simplify=simplify, ignore_header=ignore_header)
    check_switches(simplify_dcnf=simplify_dcnf, certify=certify, chance=chance)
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
    chosen, commands = Options(options), parse_commands(solvers, local=scheduler is None)
    settings = Settings(
        folder=os.path.abspath(folder),
        complete=bool(complete),
        emit=parse_extras(emit),
        exists=exists if isinstance(exists, int | str | None) else list(exists),
        ignore_header=bool(ignore_header),
        engine=engine if solve or certify else None,
        simplify=bool(simplify),
        limits=limits,
        simplify_dcnf=bool(simplify_dcnf),
        certify=bool(certify),
        options={name: chosen[name] for name in sorted(options or {})},
        chance=bool(chance),
    )
    if settings.engine and any(command.name == "dualcnf" for command in commands):
        raise InputError("the name dualcnf is for the batch's own answers; choose another")
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths
    library = Library(listed, settings.folder, plain_aiger=exists is not None)
    if not (files := sum(1 for _ in library)):
        raise InputError("there is no formula in these paths")

    import_slow_modules(settings)
    pool = Pool[Task | Attempt](jobs) if scheduler is None else ClusterPool(scheduler)
    with closing(pool), open_journal(folder) as journal:
        total = files * (len(modes) + len(commands))
        run = _Run(journal, lambda done: progress and progress(done, total))
        at_once = jobs if scheduler is None else _CLUSTER_QUEUE
        run.complete(_plan(library, modes, commands, settings), pool, at_once)
        summary = publish(
            journal, settings.folder, _describe(settings, commands, scheduler or jobs)
        )
    return Batch(
        files=files,
        statuses=dict(sorted(run.statuses.items())),
        reused=run.reused,
        skipped=library.skipped,
        unsolved=sum(group.unsolved for group in summary.modes.values()),
        solved={name: len(score.solved) for name, score in summary.contest.scores.items()},
        disputed=list(summary.contest.disputes),
    )


def _describe(settings: Settings, commands: list[Command], workers: int | str) -> dict[str, str]:
    """What a reader of the page needs to repeat the run."""
    seconds, mebibytes = settings.limits
    at_once = f"{workers} at a time" if isinstance(workers, int) else "on a cluster"
    flags = {
        f"engine {settings.engine} on one core": settings.engine,
        "without simplifying": settings.engine and not settings.simplify,
        "with certificates": settings.certify,
        "simplified DCNFs": settings.simplify_dcnf,
        "complete DCNFs": settings.complete,
        **{f"{name}={value}": True for name, value in settings.options.items()},
    }
    own = [f"dualcnf {VERSION}", *(words for words, on in flags.items() if on)]
    return {
        "The limits": f"{seconds:g} s (wall-clock) and {mebibytes:,.0f} MiB a step, {at_once}",
        "This package": ", ".join([*own, f"python-sat {version('python-sat')}"]),
        **{
            name: shlex.join(words) + (f" (SHA-256 {digest[:12]})" if digest else "")
            for name, words, digest in commands
        },
    }


class _Run:
    def __init__(self, journal: Journal, report: Callable[[int], object]) -> None:
        self.statuses: Counter[str] = Counter()
        self.reused = self._done = 0
        self._journal, self._report = journal, report
        self._folders: set[str] = set()

    def complete(
        self, tasks: Iterable[Task | Attempt], pool: Pool[Task | Attempt], at_once: int
    ) -> None:
        """Tasks are drawn only as there is room for them."""
        self._report(0)
        due = filter(self._is_due, tasks)
        while True:
            for task in islice(due, at_once - len(pool.running)):
                pool.start(task, task.run)
            if not pool.running:
                break
            for task, ending in pool.wait(_WAIT):
                row = ending.value or task.row(ending)
                self._journal.put(task.key, task.fingerprint, row)
                self._count(row)
        for folder in self._folders:
            remove_drafts(folder)

    def _is_due(self, task: Task | Attempt) -> bool:
        self._journal.select(task.key)
        row = self._journal.get(task.key, task.fingerprint)
        if row and task.stands(row):
            self.reused += isinstance(task, Task)
            self._count(row)
            return False
        self._journal.forget(task.key)  # its files are about to change
        if isinstance(task, Attempt):
            return True
        folder = os.path.dirname(task.base)
        self._folders.add(folder)
        # A task that made the folder would remove it on failing, while another needs it.
        with suppress(OSError):
            os.makedirs(folder, exist_ok=True)
        return True

    def _count(self, row: Row) -> None:
        if "solver" not in row:  # an outside solver's run is a column, and no row
            self.statuses[row["status"]] += 1
        self._done += 1
        self._report(self._done)


def _plan(
    library: Library, modes: list[str], commands: list[Command], settings: Settings
) -> Iterator[Task | Attempt]:
    for found in library:
        digest = digest_of(found.path)
        yield from (Task(found, digest, mode, settings) for mode in modes)
        yield from (Attempt(found, digest, command, settings.limits) for command in commands)
