"""Deciding a formula."""

from collections.abc import Callable, Iterable
from numbers import Integral

from dualcnf.formats.files import Formula, load
from dualcnf.model.arguments import Literals, check_switches, is_number
from dualcnf.model.circuit import inputs_of
from dualcnf.model.errors import InputError
from dualcnf.model.limits import Limits, OutOfTime, check_limits, reason_for
from dualcnf.model.options import Options, Settings
from dualcnf.model.solution import Solution
from dualcnf.recovery.pipeline import Pipeline, enabled_passes
from dualcnf.recovery.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS, NO_ANNEALING, parse_groups
from dualcnf.solving.contender import Contender
from dualcnf.solving.engine import Job
from dualcnf.solving.portfolio import FOR_AUTO, choose_contenders, compete
from dualcnf.solving.question import Question
from dualcnf.solving.standing import Standing

ENGINES = ("auto", "qdpllp", "expansion", "abstraction", "depqbf")
PROOF_SYSTEMS = {"q": "qdpllp", "ldq": "qdpllp", "exp": "expansion"}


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
    proof_system: str | None = None,
    strategy: bool = False,
    progress: Callable[[Solution], object] | None = None,
    options: Settings | None = None,
    ignore_header: bool = False,
) -> Solution:
    """Decides a formula, or the file that holds one. Out of time or memory, the value is None.

    `engine` is one of `ENGINES`. Without `simplify`, the formula is solved as given. `jobs` is a
    ceiling on cores, and `memory` one in MiB: by default, half the machine's. `assumptions` fix
    variables of the outermost block first: literals, or a mapping from variables or names to truth
    values. `progress` is called a few times a second with the figures so far.
    `proof` and `strategy` ask for those fields of the solution. `proof_system` is "q",
    "ldq" or "exp", for Q-resolution, its long-distance form or ∀Exp+Res. `options` sets
    rows of the table that `dualcnf options` prints.

    >>> from dualcnf import Qbf
    >>> solution = solve(Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]]))
    >>> solution.value, solution.assignment
    (True, [1])
    """
    check_options(engine, jobs, timeout, memory)
    check_switches(simplify=simplify, proof=proof, strategy=strategy)
    groups, chosen = parse_groups(recover), Options(NO_ANNEALING)
    chosen = chosen.updated(FOR_AUTO if engine == "auto" else None).updated(options)
    if proof_system is not None:
        engine = engine_for(proof_system, engine)
        chosen = chosen.updated({"search.long_distance": False} if proof_system == "q" else None)
    state = Standing(engine, progress)
    try:
        with Limits(timeout, memory, state.report) as limits, state.watch.phase("solve"):
            with state.watch.phase("read"):
                formula = load(formula, ignore_header)
            job, origin = Job(proof, strategy, limits.mebibytes), formula._origin
            state.update(variables=origin.variables, clauses=origin.clauses)
            question = Question(formula, assumptions, certifies=job.certifies)
            context = Context(groups, chosen, state.watch, origin)
            pipeline = Pipeline(question.first_stage(context))
            # A proof must be about the input.
            passes = (
                enabled_passes(chosen) if simplify and question.may_simplify and not proof else ()
            )
            state.contenders = [Contender(engine, passes, 1, job, pipeline)]
            if engine == "auto":
                prefix = inputs_of(question.qbf)
                state.contenders = choose_contenders(pipeline, passes, job, prefix, chosen)
            with compete(state.contenders, jobs, chosen) as (winner, (value, moves, certify)):
                moves = question.whole_block(moves) if question.first_player_wins(value) else []
                state.decide(winner, value, moves, question.qbf)
                if certify:
                    with state.watch.phase("certify"):
                        found, extract = certify()
                        state.update(proof=found if proof else None)
                        state.update(strategy=extract()._spoken(question.qbf) if strategy else None)
    except (OutOfTime, MemoryError) as error:
        state.give_up(reason_for(error), {"proof": proof, "strategy": strategy})
    state.log_engines()
    return state.solution()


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
