"""From the user's formula to the DCNF that an engine sees, and from its outcome back."""

from collections.abc import Iterable

from dualcnf import native
from dualcnf.model.circuit import Circuit, first_block, inputs_of
from dualcnf.model.dcnf import Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.recovery.simplify import simplify_circuit
from dualcnf.recovery.structure import structure_of
from dualcnf.solving.assumptions import assume, check_assumptions
from dualcnf.solving.engine import Engine, Job, Run


def first_player_wins(formula: Qbf | Dcnf, value: bool) -> bool:
    prefix = (inputs_of(formula) if isinstance(formula, Qbf) else formula.prefix).flat
    return value == (not prefix or prefix[0] > 0)


def decide(formula: Qbf | Dcnf, job: Job, engine: Engine, assumptions: list[int]) -> Run:
    """The outcome's moves are the whole outermost block if its player wins, and else none."""
    if job.certifies and assumptions:
        raise InputError("a proof or strategy is about the whole formula; it takes no assumptions")
    if job.certifies or assumptions:  # neither can rest on cubes that came from elsewhere
        formula = without_dual(formula)
    assumed = check_assumptions(without_dual(formula), assumptions) if assumptions else []
    outcome = yield from _solve(
        assume(without_dual(formula), assumed) if assumed else formula, job, engine
    )
    if not first_player_wins(formula, outcome.value):
        return outcome._replace(moves=[])
    if assumed or isinstance(formula, Circuit):
        return outcome._replace(moves=_whole_block(formula, [*outcome.moves, *assumed]))
    return outcome


def _solve(formula: Qbf | Dcnf, job: Job, engine: Engine) -> Run:
    if isinstance(formula, Dcnf):
        dcnf = formula
    else:
        # Annealing raises the recovered fraction, but not the number of formulas solved.
        dcnf, _ = structure_of(formula, job.groups, job.watch, anneal=False).dualise(complete=False)
    target = dcnf
    job.given = without_dual(formula) if job.wants_proof else None
    # A proof must be about the input, and a merged DCNF would lose its cubes.
    if job.simplify and not job.wants_proof and not dcnf._made:
        target, _ = simplify_circuit(dcnf).dualise(complete=False)
        job.watch.lap("simplify")
    value, moves, _, strategy = outcome = yield from engine(target, job)

    if strategy:
        qbf = without_dual(formula)
        strategy = strategy._restored(dcnf, qbf)._spoken(qbf)
    if first_player_wins(formula, value):
        # Normalisation empties a clause of universals, so no engine can tell how to falsify it.
        lost = native.falsify_universal_clause(formula.prefix.flat, formula.clauses.flat)
        if lost is None:
            moves = native.complete_moves(dcnf._buffers, buffer(moves)).tolist()
        else:
            moves = _whole_block(formula, lost)
    return outcome._replace(moves=moves, strategy=strategy)


def _whole_block(formula: Qbf | Dcnf, moves: Iterable[int]) -> list[int]:
    played = set(moves)
    return [v if v in played else -v for v in first_block(without_dual(formula))]
