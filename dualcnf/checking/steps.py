"""The partial strategy that a step of a proof stands for."""

from numbers import Integral

from dualcnf.checking.artifacts import Artifact, open_artifact
from dualcnf.checking.policy import Policy
from dualcnf.checking.proof import ProofFile, verify_proof
from dualcnf.core.arguments import is_number
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.ferp import Annotation, Ferp
from dualcnf.core.limits import checkpoint
from dualcnf.core.prefix import Prefix
from dualcnf.core.proof import Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.verdict import Violation
from dualcnf.formats.files import Formula, load
from dualcnf.formats.source import name_of


def partial_strategy(
    formula: Formula, proof: Artifact, step: int, *, ignore_header: bool = False
) -> Policy:
    """The policy of the step with that id. For a true formula, the players' roles are exchanged."""
    qbf = without_dual(load(formula, ignore_header))
    opened = open_artifact(proof, qbf)
    name = name_of(proof)
    if not (isinstance(opened, ProofFile) and is_number(step, Integral) and 0 < step < 2**31):
        raise InputError("expected a proof, and the id of one of its steps", name)
    try:
        verified, _ = verify_proof(qbf, opened, int(step))
    except Violation as violation:
        raise InputError(f"invalid: {violation}", name) from None
    refutation = verified._refutation
    if isinstance(refutation, Ferp):
        return _of_expansion(verified.refuted, refutation)
    assert not isinstance(refutation, Qrat)
    prefix = Prefix._wrap(refutation.prefix)
    policies: list[Policy] = []
    for axiom, links in refutation.steps():
        policy = policies[links[0][1]] if links else Policy.axiom(prefix, axiom)
        for pivot, other in links[1:]:
            checkpoint()
            policy = policy.combine(policies[other], pivot)
        policies.append(policy)
    return policies[-1]


def _of_expansion(qbf: Qbf, ferp: Ferp) -> Policy:
    clauses = list(qbf.clauses)
    policies: dict[int, Policy] = {}
    for name, step in ferp.steps.items():
        checkpoint()
        if step.rule == "axiom":
            policy = Policy.axiom(qbf.prefix, clauses[step.parents[0] - 1])
        else:
            policy = policies[step.parents[0]]
        if step.rule == "resolve":
            (variable, left), (_, right) = (ferp.copies[abs(pivot)] for pivot in step.pivots)
            to_left, to_right = _values(right - left), _values(left - right)
            policy = policy.specialise(to_left).combine(
                policies[step.parents[1]].specialise(to_right),
                variable if step.pivots[0] > 0 else -variable,
                [left | to_left, right | to_right],
            )
        policies[name] = policy.specialise(step.assignment)
    return policies[name]


def _values(annotation: Annotation) -> Annotation:
    """A star commits to nothing, so it needs no suggestion."""
    return frozenset(literal for literal in annotation if -literal not in annotation)
