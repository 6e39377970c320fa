"""Checking any artifact. A bare answer takes a solver."""

from __future__ import annotations

from dualcnf.checking.artifacts import Artifact, open_artifact
from dualcnf.checking.proof import verify_proof, verify_qrat
from dualcnf.checking.strategy import check_strategy
from dualcnf.core.arguments import FilePath, check_switches
from dualcnf.core.dcnf import MERGED, SIMPLIFIED, Dcnf, without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits
from dualcnf.core.proof import Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Verdict, Violation
from dualcnf.formats.answer import Answer
from dualcnf.formats.files import Formula, load
from dualcnf.formats.source import name_of

_UNVERIFIABLE = {
    SIMPLIFIED: "its definitions and cubes are sound, but it is simplified, "
    "and that it has the input's value cannot be verified",
    MERGED: "its cubes come from a second formula and cannot be verified here; "
    "dualcnf merge says what it checked",
}


def check(
    formula: Formula,
    artifact: Artifact,
    *,
    synthesis: bool = False,
    total: bool = False,
    cnf: FilePath | None = None,
    drat: FilePath | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Verdict:
    """Checks a DCNF, a proof, a strategy, a solver's answer or a report's constraints.

    It and the formula may be given as files. Past `timeout`, or `memory` in MiB, there is no
    verdict, and it raises `TimeoutError` or `MemoryError`. The functions of `synthesize` need only
    succeed where any outputs do, unless `total` is set; the verdict says whether they are total.
    `synthesis` holds another tool's functions to the same.

    With `cnf`, a certificate's query is written there for another SAT solver, and only its
    dependencies are checked here. With `drat` too, the query is refuted, and that proof written.
    """
    check_switches(synthesis=synthesis, total=total)
    with Limits(timeout, memory):
        qbf = without_dual(load(formula, ignore_header))
        if cnf is not None or drat is not None:
            from dualcnf.api.chain import write_query

            if synthesis or total:
                raise InputError(
                    "only a certificate has a query, and synthesised functions have none"
                )
            return write_query(qbf, artifact, cnf, drat)
        return _check(qbf, artifact, synthesis, total)


def _check(qbf: Qbf, artifact: Artifact, synthesis: bool, total: bool) -> Verdict:
    opened = open_artifact(artifact, qbf)
    if synthesis and not isinstance(opened, Strategy):
        raise InputError("synthesised functions are AIGER, and this is not", name_of(artifact))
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
            from dualcnf.api.answer import check_answer

            return Verdict(True, check_answer(qbf, opened))
        if isinstance(opened, Qrat):
            return Verdict(True, verify_qrat(qbf, opened, name_of(artifact)))
        if isinstance(opened, Report):
            from dualcnf.checking.constraints import check_report

            return Verdict(True, check_report(qbf, opened, name_of(artifact)))
        return Verdict(True, verify_proof(qbf, opened)[1])
    except Violation as violation:
        return Verdict(False, str(violation))
