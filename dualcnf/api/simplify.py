"""Simplifying for other solvers. The engines try what the passes leave."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from dualcnf.api.simplification import Form, Simplification, run_passes
from dualcnf.core.arguments import check_switches, items
from dualcnf.core.counted import counting_of
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits, check_limits
from dualcnf.core.options import Options, Settings
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.preprocessing.keep import Kept
from dualcnf.preprocessing.naming import needed_for_count
from dualcnf.preprocessing.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS, NO_ANNEALING, parse_groups

_EXTRA_CLAUSES = 16


def simplify(
    formula: Formula,
    *,
    keep: Iterable[int | str] = (),
    effort: float = 1,
    circuit: bool = False,
    compact: bool = False,
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    timeout: float | None = None,
    memory: float | None = None,
    progress: Callable[[str], object] | None = None,
    options: Settings | None = None,
    ignore_header: bool = False,
) -> Simplification:
    """Makes a formula, or the file that holds one, easier for any solver.

    The variables in `keep` stay as they are, so that clauses over them can be added afterwards.
    `effort` scales every budget. With `circuit`, the result is a `Circuit`, for solvers that read
    QCIR. `compact` numbers its variables from 1, the kept ones first. Past `timeout`, or `memory`
    in MiB, the result is the best formula so far; reading counts for neither. `progress` is told
    each step as it starts. `recover` and `options` are as for `solve`.

    >>> from dualcnf import Qbf
    >>> simplify(Qbf([("a", [1]), ("e", [2])], [[1, 2], [-1, -2]])).value
    True
    """
    check_switches(circuit=circuit, compact=compact)
    chosen = Options(NO_ANNEALING | {"effort": effort, "pass.relocate": not circuit})
    groups, chosen = parse_groups(recover), chosen.updated(options)
    check_limits(timeout, memory)
    qbf = load_qbf(formula, ignore_header)
    counted = needed_for_count(qbf)
    if circuit and (line := min(counting_of(qbf).lines.values(), default=0)):
        cause = "this line is for model counters, and a circuit's file has no place for it"
        raise InputError(cause, qbf._origin.name, line)
    kept = Kept(qbf, [*items(keep, "a list of variables to keep"), *counted])
    context = Context(groups, chosen, Stopwatch(), qbf._origin, kept.variables)
    if not circuit:  # solvers of CNF find no gates, so a smaller result always pays
        context = context._replace(needs_gates=False, extra_clauses=_EXTRA_CLAUSES)
    form, limits = Form(bool(circuit), bool(compact), kept), Limits(timeout, memory)
    return run_passes(qbf, context, form, limits, progress or id)
