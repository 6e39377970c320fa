"""From the user's formula to the DCNF that an engine sees, and from its outcome back."""

from collections.abc import Iterable, Sequence

from dualcnf import native
from dualcnf.model.circuit import Circuit, first_block, inputs_of
from dualcnf.model.dcnf import MERGED, Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.simplify import CIRCUIT_PASSES, CLAUSE_PASSES, Need, applicable
from dualcnf.recovery.structure import structure_of
from dualcnf.solving.assumptions import assume, check_assumptions
from dualcnf.solving.engine import Engine, Job, Run


def first_player_wins(formula: Qbf | Dcnf, value: bool) -> bool:
    prefix = (inputs_of(formula) if isinstance(formula, Qbf) else formula.prefix).flat
    return value == (not prefix or prefix[0] > 0)


def decide(
    formula: Qbf | Dcnf, job: Job, engine: Engine, passes: Sequence[str], assumptions: list[int]
) -> Run:
    """The outcome's moves are the whole outermost block if its player wins, and else none."""
    if job.certifies and assumptions:
        raise InputError("a proof or strategy is about the whole formula; it takes no assumptions")
    # Neither of the first two can rest on cubes that came from elsewhere.
    if job.certifies or assumptions or _opens_with_fresh_block(formula):
        formula = without_dual(formula)
    job.given = without_dual(formula) if job.wants_proof else None
    assumed = check_assumptions(without_dual(formula), assumptions) if assumptions else []
    fixed = assume(without_dual(formula), assumed) if assumed else formula
    outcome = yield from _solve(fixed, job, engine, applicable(passes, fixed))
    if outcome.strategy:
        outcome = outcome._replace(strategy=outcome.strategy._spoken(without_dual(formula)))
    if not first_player_wins(formula, outcome.value):
        return outcome._replace(moves=[])
    if (
        assumed
        or isinstance(formula, Circuit)
        or (isinstance(formula, Dcnf) and formula._first_fresh)
    ):
        return outcome._replace(moves=_whole_block(formula, [*outcome.moves, *assumed]))
    return outcome


def _opens_with_fresh_block(formula: Qbf | Dcnf) -> bool:
    return first_player_wins(formula, False) and first_player_wins(without_dual(formula), True)


def _solve(formula: Qbf | Dcnf, job: Job, engine: Engine, passes: Sequence[str]) -> Run:
    if isinstance(formula, Dcnf) and formula._made == MERGED:
        passes = ()  # they would lose its cubes
    if passes and passes[0] in CLAUSE_PASSES:
        return (yield from _through_clauses(formula, job, engine, passes))
    if isinstance(formula, Dcnf):
        dcnf = formula
    else:
        # Annealing raises the recovered fraction, but not the number of formulas solved.
        dcnf, _ = structure_of(formula, job.groups, job.watch, anneal=False).dualise(complete=False)
    yield
    if passes:
        simpler, _ = CIRCUIT_PASSES[passes[0]](dcnf).dualise(complete=False)
        job.watch.lap("simplify")
        outcome = yield from _solve(simpler, job, engine, passes[1:])
    else:
        outcome = yield from engine(dcnf, job)

    if outcome.strategy:
        outcome = outcome._replace(strategy=outcome.strategy._restored(dcnf, without_dual(formula)))
    if not first_player_wins(formula, outcome.value):
        return outcome
    # Normalisation empties a clause of universals, so no engine can tell how to falsify it.
    lost = native.falsify_universal_clause(formula.prefix.flat, formula.clauses.flat)
    if lost is not None:
        return outcome._replace(moves=_whole_block(formula, lost))
    moves = native.complete_moves(dcnf._buffers, buffer(outcome.moves))
    return outcome._replace(moves=moves.tolist())


def _through_clauses(formula: Qbf | Dcnf, job: Job, engine: Engine, passes: Sequence[str]) -> Run:
    need: Need = "strategy" if job.wants_strategy else "moves"
    simpler, histories = CLAUSE_PASSES[passes[0]](without_dual(formula), need)
    job.watch.lap("simplify")
    yield
    outcome = yield from _solve(simpler if histories else formula, job, engine, passes[1:])
    value, moves, _, strategy, _ = outcome
    for history in reversed(histories):
        moves = history.restore_moves(buffer(moves)).tolist()
        if strategy:
            strategy = Strategy._wrap(value, history.restore_strategy(strategy._buffers, value))
    return outcome._replace(moves=moves, strategy=strategy)


def _whole_block(formula: Qbf | Dcnf, moves: Iterable[int]) -> list[int]:
    played = set(moves)
    block = first_block(without_dual(formula))
    if isinstance(formula, Dcnf):  # fresh universals may part what would be one block without them
        first = set(formula.prefix.outermost()[1])
        block = [variable for variable in block if variable in first]
    return [v if v in played else -v for v in block]
