"""Checking any artifact. A bare answer takes a solver."""

from __future__ import annotations

from dualcnf.checking.artifacts import Artifact
from dualcnf.checking.check import check_artifact
from dualcnf.core import above
from dualcnf.core.arguments import check_switches
from dualcnf.core.dcnf import without_dual
from dualcnf.core.limits import Limits
from dualcnf.core.verdict import Verdict
from dualcnf.formats.files import Formula, load


def check(
    formula: Formula,
    artifact: Artifact,
    *,
    synthesis: bool = False,
    total: bool = False,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Verdict:
    """Checks a DCNF, a proof, a strategy, a solver's answer or a report's constraints.

    It and the formula may be given as files. Past `timeout`, or `memory` in MiB, there is no
    verdict, and it raises `TimeoutError` or `MemoryError`. The functions of `synthesize` need only
    succeed where any outputs do, unless `total` is set; the verdict says whether they are total.
    `synthesis` holds another tool's functions to the same.
    """
    check_switches(synthesis=synthesis, total=total)
    with Limits(timeout, memory):
        qbf = without_dual(load(formula, ignore_header))
        return check_artifact(qbf, artifact, synthesis, total, above.solve)
