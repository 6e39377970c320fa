"""One entry for every kind of artifact, and the way from a proof to a strategy."""

from __future__ import annotations

import os
from dataclasses import replace

from dualcnf.certificates.artifacts import Artifact, open_artifact
from dualcnf.certificates.proof import verify_proof
from dualcnf.certificates.strategy import check_dependencies, check_strategy
from dualcnf.model.dcnf import MERGED, SIMPLIFIED, Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.strategy import Strategy
from dualcnf.model.verdict import Verdict, Violation

_UNVERIFIABLE = {
    SIMPLIFIED: "its definitions and cubes are sound, but it is simplified, "
    "and that it has the input's value cannot be verified",
    MERGED: "its cubes come from a second formula and cannot be verified here; "
    "dualcnf merge says what it checked",
}


def check(formula: Qbf | Dcnf, artifact: Artifact) -> Verdict:
    """Checks a DCNF, a proof or a strategy, or the file that holds one, against a formula."""
    qbf = without_dual(formula)
    opened = open_artifact(artifact, qbf)
    try:
        if isinstance(opened, Dcnf):
            from dualcnf.certificates.dcnf import check_dcnf

            if opened._made:
                if opened._made == SIMPLIFIED:
                    check_dcnf(without_dual(opened), opened)
                raise InputError(_UNVERIFIABLE[opened._made], opened._origin.name)
            return Verdict(True, check_dcnf(qbf, opened))
        if isinstance(opened, Strategy):
            return Verdict(True, check_strategy(qbf, opened))
        return Verdict(True, verify_proof(qbf, opened)[1])
    except Violation as violation:
        return Verdict(False, str(violation))


def extract(formula: Qbf | Dcnf, proof: Artifact) -> Strategy:
    """The winner's functions, from a proof or its file. A proof that is invalid is an error."""
    qbf = without_dual(formula)
    winner = load_winner(qbf, proof)
    return (winner._strategy() if isinstance(winner, Proof) else winner)._spoken(qbf)


def load_winner(qbf: Qbf, artifact: Artifact) -> Proof | Strategy:
    """A verified proof, or a strategy that fits the formula and knows its value."""
    opened = open_artifact(artifact, qbf)
    name = os.fspath(artifact) if isinstance(artifact, str | os.PathLike) else None
    if isinstance(opened, Dcnf):
        raise InputError("this is a DCNF; expected a proof or a certificate", name)
    try:
        if isinstance(opened, Strategy):
            return replace(opened, value=check_dependencies(qbf, opened))
        return verify_proof(qbf, opened)[0]
    except Violation as violation:
        raise InputError(f"invalid: {violation}", name) from None
