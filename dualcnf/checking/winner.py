"""The way from a proof to a strategy."""

from __future__ import annotations

from dataclasses import replace

from dualcnf.checking.artifacts import Artifact, open_artifact
from dualcnf.checking.proof import verify_proof
from dualcnf.checking.strategy import check_dependencies
from dualcnf.core.dcnf import Dcnf, without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Violation
from dualcnf.formats.answer import Answer
from dualcnf.formats.files import Formula, load
from dualcnf.formats.source import name_of


def extract(
    formula: Formula,
    proof: Artifact,
    *,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Strategy:
    """The winner's functions, from a proof or its file. A proof that is invalid is an error.

    The limits are as for `check`.
    """
    with Limits(timeout, memory):
        qbf = without_dual(load(formula, ignore_header))
        winner = load_winner(qbf, proof)
        return winner._strategy()._spoken(qbf) if isinstance(winner, Proof) else winner


def load_winner(qbf: Qbf, artifact: Artifact) -> Proof | Strategy:
    """A verified proof, or a strategy that fits the formula and knows its value."""
    opened = open_artifact(artifact, qbf)
    name = name_of(artifact)
    if isinstance(opened, Strategy) and opened._synthesised:
        raise InputError("these functions are synthesised, and need not win every play", name)
    if isinstance(opened, Qrat):
        raise InputError("no strategy is taken from QRAT; ask solve for a certificate", name)
    if isinstance(opened, Dcnf | Answer | Report):
        kind = {Dcnf: "a DCNF", Answer: "a bare answer", Report: "a report"}[type(opened)]
        raise InputError(f"this is {kind}; expected a proof or a certificate", name)
    try:
        if isinstance(opened, Strategy):
            return replace(opened, value=check_dependencies(qbf, opened))._spoken(qbf)
        return verify_proof(qbf, opened)[0]
    except Violation as violation:
        raise InputError(f"invalid: {violation}", name) from None
