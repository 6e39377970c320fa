"""Deciding a formula."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from importlib import import_module
from itertools import islice
from numbers import Integral

from dualcnf.formats.files import Formula, load
from dualcnf.model.arguments import Literals, check_switches
from dualcnf.model.circuit import inputs_of, names_of
from dualcnf.model.dcnf import Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.limits import Limits, OutOfTime, check_limits, checkpoint, reason_for
from dualcnf.model.qbf import Origin, Qbf
from dualcnf.model.solution import Solution
from dualcnf.recovery.simplify import ALL_PASSES
from dualcnf.recovery.structure import DEFAULT_GROUPS, parse_groups
from dualcnf.solving.assumptions import check_assumptions
from dualcnf.solving.engine import Engine, Job, Outcome, Run
from dualcnf.solving.pipeline import decide
from dualcnf.solving.portfolio import auto

ENGINES = ("auto", "qdpllp", "expansion", "abstraction", "depqbf")


def solve(
    formula: Formula,
    *,
    engine: str = "auto",
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    simplify: bool = True,
    jobs: int | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    assumptions: Literals = (),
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
    check_switches(simplify=simplify, proof=proof, strategy=strategy)
    limits = Limits(timeout, memory, lambda: progress and progress(solution(None)))
    job = Job(parse_groups(recover), passes, proof, strategy, limits.mebibytes)
    origin, names = Origin(None, 0, 0), names_of(None)

    def solution(outcome: Outcome | None, reason: str | None = None) -> Solution:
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
            seconds=job.watch.so_far("solve"),
        )

    try:
        with limits:
            formula = load(formula, ignore_header)
            job.watch.lap("read")
            origin, names = formula._origin, names_of(formula)
            assumed = check_assumptions(without_dual(formula), assumptions)
            with closing(_begin(formula, engine, job, jobs, assumed)) as run:
                return solution(_drive(run))
    except (OutOfTime, MemoryError) as error:
        return solution(None, reason_for(error))


def check_options(
    engine: str, jobs: int | None, timeout: float | None, memory: float | None
) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    if jobs is not None and not (isinstance(jobs, Integral) and int(jobs) >= 1):
        raise InputError("jobs must be a whole number, at least 1")
    check_limits(timeout, memory)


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


def _drive(run: Run) -> Outcome:
    while True:
        checkpoint()
        try:
            next(run)
        except StopIteration as stop:
            outcome: Outcome = stop.value
            return outcome
