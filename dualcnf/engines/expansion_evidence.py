"""From the plays by which expansion won to a proof, or by the shortest way to a strategy.

A play has a value for each of the winner's inputs, in the order of the prefix.
"""

from dataclasses import replace

from dualcnf import native
from dualcnf.core.proof import Proof
from dualcnf.core.strategy import Strategy
from dualcnf.engines.abstraction import abstraction
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.stage import Stage
from dualcnf.recovery.structure import negate_cubes

DETOUR = 500  # steps that abstraction gets to find a strategy, for each literal and play


def literals(stage: Stage, value: bool, play: bytes) -> list[int]:
    """For a play, or the start of one."""
    variables = (abs(v) for v in stage.circuit.prefix if (v > 0) == value)
    return [v if true else -v for v, true in zip(variables, play, strict=False)]


def evidence(stage: Stage, job: Job, value: bool, plays: list[bytes]) -> Proof | Strategy:
    if not job.wants_proof:
        if _part_last(stage, value, plays):
            return Strategy._wrap(value, native.first_winning_play(stage.circuit, value, plays))
        steps = DETOUR * len(plays) * len(stage.qbf.clauses.flat)
        if found := _by_abstraction(stage, job, value, steps):
            return found
    from dualcnf.engines.expansion_proof import refute_expansion

    complete = stage.complete_dcnf if value else None
    refuted = negate_cubes(complete) if complete else stage.qbf
    annotations = [frozenset(literals(stage, value, play)) for play in plays]
    return Proof(value, refuted, refute_expansion(refuted, annotations), complete)


def _part_last(stage: Stage, value: bool, plays: list[bytes]) -> bool:
    """Whether the plays agree until the loser has made every move."""
    own = bytes((v > 0) == value for v in stage.circuit.prefix)
    early = sum(own.rstrip(b"\1"))
    return len({play[:early] for play in plays}) == 1


def _by_abstraction(stage: Stage, job: Job, value: bool, steps: int) -> Proof | Strategy | None:
    """A proof copies the clauses for each play and refutes them anew, so this is often quicker."""
    job = replace(job, statistics={}, steps=0)
    outcome = job.run_within(steps, abstraction(stage, job, value))
    assert not outcome or outcome.value == value
    return outcome.certify() if outcome and outcome.certify else None
