"""Deciding a formula."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Any, Literal, NamedTuple, get_args

from dualcnf.core.arguments import FilePath, Literals, check_switches, is_number
from dualcnf.core.circuit import inputs_of, names_of
from dualcnf.core.dcnf import Dcnf, without_dual
from dualcnf.core.errors import DualcnfError, InputError
from dualcnf.core.limits import UNFINISHED, Limits, check_limits, reason_for
from dualcnf.core.machine import count_cores
from dualcnf.core.options import Options, Settings
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.engines.engine import Job, Run
from dualcnf.formats.files import Formula, Parameters, load
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes
from dualcnf.preprocessing.question import Question
from dualcnf.preprocessing.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS, NO_ANNEALING, parse_groups
from dualcnf.solving.assumptions import Assumptions
from dualcnf.solving.contender import Contender, Guest
from dualcnf.solving.portfolio import FOR_AUTO, Cubes, choose_contenders, compete
from dualcnf.solving.status import Status
from dualcnf.solving.tidy import tidy

EngineName = Literal[
    "auto", "qdpllp", "expansion", "abstraction", "depqbf", "minimax", "bdd", "partition"
]
ENGINES: tuple[EngineName, ...] = get_args(EngineName)
PROOF_SYSTEMS = {"q": "qdpllp", "ldq": "qdpllp", "exp": "expansion"}


class Method(NamedTuple):
    """How the user wants formulas to be decided."""

    engine: str
    groups: tuple[str, ...]
    simplify: bool
    jobs: int | None
    options: Options
    scheduler: str | None = None
    checkpoint: FilePath | None = None

    @property
    def arguments(self) -> dict[str, Any]:
        """For `solve` or `Solver`, on this machine."""
        given = {"engine": self.engine, "recover": self.groups, "simplify": self.simplify}
        return given | {"jobs": self.jobs, "options": self.options.changed()}


def solve(
    formula: Formula,
    *,
    engine: EngineName = "auto",
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    simplify: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: FilePath | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    assumptions: Literals = (),
    proof: bool = False,
    proof_system: str | None = None,
    strategy: bool = False,
    progress: Callable[[Solution], object] | None = None,
    options: Settings | None = None,
    exists: Parameters | None = None,
    ignore_header: bool = False,
) -> Solution:
    """Decides a formula, or the file that holds one. Out of time or memory, the value is None.

    `engine` is one of `ENGINES`. Without `simplify`, the formula is solved as given. `jobs` is a
    ceiling on cores, and `memory` one in MiB: by default, half the machine's. `assumptions` fix
    variables of the outermost block first: literals, or a mapping from variables or names to truth
    values; a list may have a builder's conditions too. `exists` is as for `read`.
    `progress` is called a few times a second with the figures so far.
    From four cores on, some of them split the formula by cube-and-conquer. So do the workers of
    a Dask `scheduler`. The file `checkpoint` keeps the finished cubes, for a later call.
    `proof` and `strategy` ask for those fields of the solution. `proof_system` is "q",
    "ldq" or "exp", for Q-resolution, its long-distance form or ∀Exp+Res. `options` sets
    rows of the table that `dualcnf options` prints.

    >>> from dualcnf import Qbf
    >>> solution = solve(Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]]))
    >>> solution.value, solution.assignment
    (True, [1])
    """
    check_limits(timeout, memory)
    check_switches(proof=proof, strategy=strategy)
    method = choose_method(engine, recover, simplify, jobs, options, proof_system)
    method = method._replace(scheduler=scheduler, checkpoint=checkpoint)
    if proof and (scheduler is not None or checkpoint is not None):
        raise InputError("a proof comes from one process; cubes give a certificate")
    state = Status(method.engine, progress)
    try:
        with Limits(timeout, memory, state.report) as limits, state.watch.phase("solve"):
            with state.watch.phase("read"):
                formula = load(formula, ignore_header, exists)
            assumed = Assumptions(assumptions, names_of(formula))
            if assumed and (proof or strategy):
                cause = "a proof or strategy is about the whole formula; it takes no assumptions"
                raise InputError(cause)
            asked = assumed.restrict(without_dual(formula)) if assumed.conditions else formula
            decide(asked, assumed.literals, method, Job(proof, strategy, limits.mebibytes), state)
    except KeyboardInterrupt:
        state.report()  # so that `progress` has whatever is known
        raise
    except UNFINISHED as error:
        state.give_up(reason_for(error), {"proof": proof, "strategy": strategy})
    except DualcnfError as error:
        if not state.is_decided:
            raise
        state.give_up(str(error), {"proof": proof, "strategy": strategy})
    state.log_engines()
    solution, question = state.solution(), state.question
    if solution.value is None or not question or question.first_player_wins(solution.value):
        return solution
    again = partial(solve, formula, memory=memory, **method.arguments)
    effort = method.options["core.effort"]
    return assumed.with_core(solution, again, effort, timeout) if assumed else solution


def choose_method(
    engine: str,
    recover: str | Iterable[str],
    simplify: bool,
    jobs: int | None,
    options: Settings | None,
    proof_system: str | None = None,
) -> Method:
    check_options(engine, jobs, None, None)
    check_switches(simplify=simplify)
    groups, chosen = parse_groups(recover), Options(NO_ANNEALING)
    chosen = chosen.updated(FOR_AUTO if engine == "auto" else None).updated(options)
    if proof_system is not None:
        engine = engine_for(proof_system, engine)
        chosen = chosen.updated({"search.long_distance": False} if proof_system == "q" else None)
    return Method(engine, groups, simplify, jobs, chosen)


def decide(
    formula: Qbf | Dcnf,
    assumptions: Literals,
    method: Method,
    job: Job,
    state: Status,
    guest: Callable[[Job], Run] | None = None,
) -> None:
    """Leaves the result in `state`. A `guest` engine gets half of the time."""
    engine, groups, simplify, jobs, options, *_ = method
    origin = formula._origin
    state.update(variables=origin.variables, clauses=origin.clauses)
    question = state.question = Question(formula, assumptions, certifies=job.certifies)
    pipeline = Pipeline(question.first_stage(Context(groups, options, state.watch, origin)))
    # A proof must be about the input.
    simplify = simplify and question.may_simplify and not job.wants_proof
    passes = enabled_passes(options) if simplify else ()
    state.contenders = [Contender(engine, passes, 1, job, pipeline, solve)]
    if engine == "auto":
        prefix = inputs_of(question.qbf)
        state.contenders = choose_contenders(pipeline, passes, job, prefix, options, solve)
    if guest:
        state.contenders.append(Guest("abstraction", (), 1, job, pipeline, solve, play=guest))
    with ExitStack() as stack:
        cubes = None if job.wants_proof or guest else _cubes(method, job, pipeline, stack)
        winner, result = stack.enter_context(compete(state.contenders, jobs, options, cubes))
        state.decide(winner, result)
        if result.certify:
            with state.watch.phase("certify"):
                found, extract = result.certify()
                state.update(proof=found if job.wants_proof else None)
                if job.wants_strategy:
                    state.update(strategy=tidy(extract()._spoken(question.qbf), options))


def _cubes(method: Method, job: Job, pipeline: Pipeline, stack: ExitStack) -> Cubes | None:
    """On fewer than four cores the portfolio gains more, so there they must be asked for."""
    engine, _, simplify, jobs, options, scheduler, path = method
    cores = min(jobs or count_cores(), count_cores())
    own = int(options["cubes.cores"] * cores) if cores >= 4 and engine == "auto" else 0
    if scheduler is not None:
        own = 0 if options["cubes.portfolio"] else cores
    elif not options["cubes.portfolio"] or (path is not None and engine != "auto"):
        own = cores
    elif path is not None:
        own = max(own, 1)
    if not own and scheduler is None:
        return None

    checkpoint = None
    if path is not None:  # a wrong file is an error, however easy the formula
        from dualcnf.solving.cubes.checkpoint import Checkpoint

        structure = pipeline.after(())[0].structure
        checkpoint = stack.enter_context(closing(Checkpoint(path, structure, job)))

    def make() -> Contender:
        from dualcnf.solving.cubes.conquest import Conquest

        # A cube is solved on one core, and not split there again.
        settings = options.changed() | {"cubes.portfolio": True}
        each = {"engine": engine, "simplify": simplify, "jobs": 1, "options": settings}
        each |= {"strategy": job.wants_strategy, "memory": job.mebibytes / cores}
        parts = "cubes", (), 1, replace(job, statistics={}), pipeline, solve
        return Conquest(
            *parts, cores=own, arguments=each, scheduler=scheduler, checkpoint=checkpoint
        )

    return Cubes(own, make)


def engine_for(proof_system: str, engine: str) -> str:
    if not isinstance(proof_system, str) or proof_system not in PROOF_SYSTEMS:
        raise InputError(
            f"unknown proof system {proof_system!r}; choose from {', '.join(PROOF_SYSTEMS)}"
        )
    if engine not in ("auto", wanted := PROOF_SYSTEMS[proof_system]):
        raise InputError(f"the proof system {proof_system} needs the {wanted} engine, not {engine}")
    return wanted


def check_options(
    engine: str, jobs: int | None, timeout: float | None, memory: float | None
) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    if jobs is not None and not (is_number(jobs, Integral) and jobs >= 1):
        raise InputError("jobs must be a whole number, at least 1")
    check_limits(timeout, memory)
