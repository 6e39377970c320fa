"""One entry for every kind of artifact, and the way from a proof to a strategy."""

from __future__ import annotations

import os
from dataclasses import replace

from dualcnf.checking.artifacts import Artifact, open_artifact
from dualcnf.checking.proof import verify_proof
from dualcnf.checking.strategy import check_dependencies, check_strategy
from dualcnf.core.dcnf import MERGED, SIMPLIFIED, Dcnf, without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits
from dualcnf.core.proof import Proof
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.core.solution import Solve
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Verdict, Violation
from dualcnf.formats.answer import Answer
from dualcnf.formats.files import Formula, load

_UNVERIFIABLE = {
    SIMPLIFIED: "its definitions and cubes are sound, but it is simplified, "
    "and that it has the input's value cannot be verified",
    MERGED: "its cubes come from a second formula and cannot be verified here; "
    "dualcnf merge says what it checked",
}


def check_artifact(
    qbf: Qbf, artifact: Artifact, synthesis: bool, total: bool, solve: Solve
) -> Verdict:
    opened = open_artifact(artifact, qbf)
    if synthesis and not isinstance(opened, Strategy):
        raise InputError("synthesised functions are AIGER, and this is not", _name(artifact))
    try:
        if isinstance(opened, Strategy) and (synthesis or opened._synthesised):
            from dualcnf.checking.synthesis import check_synthesis

            return Verdict(True, check_synthesis(qbf, opened, total))
        if isinstance(opened, Dcnf):
            from dualcnf.checking.dcnf import check_dcnf

            if opened._made:
                if opened._made == SIMPLIFIED:
                    check_dcnf(without_dual(opened), opened)
                raise InputError(_UNVERIFIABLE[opened._made], opened._origin.name)
            return Verdict(True, check_dcnf(qbf, opened))
        if isinstance(opened, Strategy):
            return Verdict(True, check_strategy(qbf, opened))
        if isinstance(opened, Answer):
            from dualcnf.checking.answer import check_answer

            return Verdict(True, check_answer(qbf, opened, solve))
        if isinstance(opened, Report):
            from dualcnf.checking.constraints import check_report

            return Verdict(True, check_report(qbf, opened, _name(artifact)))
        return Verdict(True, verify_proof(qbf, opened)[1])
    except Violation as violation:
        return Verdict(False, str(violation))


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
    name = _name(artifact)
    if isinstance(opened, Strategy) and opened._synthesised:
        raise InputError("these functions are synthesised, and need not win every play", name)
    if isinstance(opened, Dcnf | Answer | Report):
        kind = {Dcnf: "a DCNF", Answer: "a bare answer", Report: "a report"}[type(opened)]
        raise InputError(f"this is {kind}; expected a proof or a certificate", name)
    try:
        if isinstance(opened, Strategy):
            return replace(opened, value=check_dependencies(qbf, opened))._spoken(qbf)
        return verify_proof(qbf, opened)[0]
    except Violation as violation:
        raise InputError(f"invalid: {violation}", name) from None


def _name(artifact: Artifact) -> str | None:
    return os.fspath(artifact) if isinstance(artifact, str | os.PathLike) else None
