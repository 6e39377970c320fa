"""Deciding a formula."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from importlib import import_module
from itertools import islice
from time import monotonic

from dualcnf import native
from dualcnf.formats.files import read
from dualcnf.formats.source import Readable
from dualcnf.model.circuit import inputs_of, names_of
from dualcnf.model.dcnf import Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Origin, Qbf
from dualcnf.model.solution import Solution
from dualcnf.model.stopwatch import check_time
from dualcnf.recovery.simplify import ALL_PASSES
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups
from dualcnf.solving.engine import Engine, Job, Outcome, Run
from dualcnf.solving.limits import MemoryLimit, time_limit
from dualcnf.solving.pipeline import decide
from dualcnf.solving.portfolio import auto

ENGINES = ("auto", "qdpllp", "expansion", "abstraction", "depqbf")

_PROGRESS_INTERVAL = 0.2  # seconds
_MEMORY_INTERVAL = 0.01


def solve(
    formula: Qbf | Dcnf | Readable,
    *,
    engine: str = "auto",
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    simplify: bool = True,
    jobs: int | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    assumptions: Iterable[int] = (),
    proof: bool = False,
    strategy: bool = False,
    progress: Callable[[Solution], object] | None = None,
    ignore_header: bool = False,
) -> Solution:
    """Decides a formula, or the file that holds one. Out of time or memory, the value is None.

    `engine` is one of `ENGINES`. Without `simplify`, the formula is solved as given. `jobs` is a
    ceiling on cores, and `memory` one in MiB: by default, half the machine's. `assumptions` are
    literals of the outermost block to fix first. `progress` is called a few times a second with the
    figures so far. `proof` and `strategy` ask for those fields of the solution.

    >>> solution = solve(Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]]))
    >>> solution.value, solution.assignment
    (True, [1])
    """
    check_options(engine, jobs, timeout, memory)
    passes = ALL_PASSES if simplify and not proof else ()  # a proof must be about the input
    job = Job(parse_groups(recover), passes, proof, strategy, MemoryLimit(memory))
    origin, names = Origin(None, 0, 0), names_of(None)

    def solution(outcome: Outcome | None, reason: str | None = None) -> Solution:
        job.watch.lap("solve")
        return Solution(
            value=outcome.value if outcome else None,
            assignment=outcome.moves if outcome else [],
            names={v: names[v] for v in map(abs, outcome.moves if outcome else []) if v in names},
            proof=outcome.proof if outcome else None,
            strategy=outcome.strategy if outcome else None,
            reason=reason,
            engine=outcome.engine if outcome else engine,
            variables=origin.variables,
            clauses=origin.clauses,
            statistics=dict(job.statistics),
            seconds=dict(job.watch.seconds),
        )

    try:
        with time_limit(timeout):
            if not isinstance(formula, Qbf | Dcnf):
                formula = read(formula, ignore_header=ignore_header)
                job.watch.lap("read")
            origin, names = formula._origin, names_of(formula)
            with closing(_begin(formula, engine, job, jobs, list(assumptions))) as run:
                outcome = _drive(run, job, lambda: progress and progress(solution(None)))
            return solution(outcome)
    except native.OutOfTime:
        reason = "out of time"
    except MemoryError:
        reason = "out of memory"
    return solution(None, reason)


def check_options(
    engine: str, jobs: int | None, timeout: float | None, memory: float | None
) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    if jobs is not None and jobs < 1:
        raise InputError("jobs must be at least 1")
    if timeout is not None and not timeout >= 0:
        raise InputError("the timeout must be a number of seconds, at least 0")
    if memory is not None and not 0 < memory < 2**40:
        raise InputError("the memory limit must be a positive number of MiB")


def _begin(
    formula: Qbf | Dcnf, engine: str, job: Job, cores: int | None, assumed: list[int]
) -> Run:
    def start(name: str, passes: Sequence[str], own: Job) -> Run:
        # Imported on its first turn, which a small formula never gives to python-sat.
        loaded: Engine = getattr(import_module(f"dualcnf.solving.{name}"), name)
        outcome = yield from decide(formula, own, loaded, passes, assumed)
        return outcome._replace(engine=name)

    if engine != "auto":
        return start(engine, job.passes, job)
    blocks = list(islice(inputs_of(without_dual(formula)), 10))
    return auto(start, job, len(blocks), cores)


def _drive(run: Run, job: Job, report: Callable[[], object]) -> Outcome:
    due = weighed = 0.0
    while True:
        check_time()
        if monotonic() >= due:
            report()
            due = monotonic() + _PROGRESS_INTERVAL
        if monotonic() >= weighed:
            job.memory.check()
            weighed = monotonic() + _MEMORY_INTERVAL
        try:
            next(run)
        except StopIteration as stop:
            outcome: Outcome = stop.value
            return outcome
