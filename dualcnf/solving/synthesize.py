"""From a specification to its functions."""

from collections.abc import Iterable
from dataclasses import replace

from dualcnf.core.arguments import check_switches
from dualcnf.core.circuit import as_specification, specification_inputs
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits, error_for
from dualcnf.core.log import list_counts, log
from dualcnf.core.names import spell_moves
from dualcnf.core.options import LIGHT, ON_CIRCUIT, ON_CLAUSES, PASSES, Settings
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.preprocessing.parameters import stage_with_parameters
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes, up_to
from dualcnf.preprocessing.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.contender import Contender
from dualcnf.solving.decide import compete
from dualcnf.solving.method import choose_method
from dualcnf.solving.solve import solve
from dualcnf.solving.tidy import tidy

# Each contender's last tier of passes, and its settings. They share the time equally.
_PLAN: list[tuple[int, Settings]] = [
    (LIGHT, {}),
    (LIGHT, {"abstraction.functions": True}),
    (ON_CIRCUIT, {}),
    (ON_CLAUSES, {}),
]


def synthesize(
    formula: Formula,
    *,
    total: bool = False,
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    jobs: int | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    options: Settings | None = None,
    ignore_header: bool = False,
) -> Strategy:
    """For ∀X ∃Y, functions for Y that satisfy the formula on every X where any Y does.

    The result says whether they are `total`, and has a `failing` X if not. With `total`, that is an
    error. If `timeout`, or `memory` in MiB, leaves no functions, it raises `TimeoutError` or
    `MemoryError`. The other arguments are as for `solve`.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> x, half = f.forall("x", width=4), f.exists("half", width=3)
    >>> halve = synthesize(f.build(half + half == x))
    >>> halve({"x": 10}), halve.total, halve.failing["x"] % 2
    ({'half': 5}, False, 1)
    """
    check_switches(total=total)
    _, groups, _, jobs, chosen = choose_method("auto", recover, True, jobs, options)
    with Limits(timeout, memory) as limits:
        qbf = as_specification(load_qbf(formula, ignore_header))
        context = Context(groups, chosen, Stopwatch(), qbf._origin, needs_gates=False)
        pipeline = Pipeline(
            stage_with_parameters(qbf, specification_inputs(qbf), context), qbf.prefix
        )
        usable = {each.name for each in PASSES if each.in_synthesis}
        enabled = tuple(name for name in enabled_passes(chosen) if name in usable)
        job = Job(False, True, limits.mebibytes)
        contenders = [
            Contender(
                "covering",
                up_to(tier, enabled),
                1,
                replace(job, settings=own, statistics={}),
                pipeline,
            )
            for tier, own in _PLAN
        ]
        with compete(contenders, jobs) as (winner, result):
            log(f"covering after {winner.passes[-1:]}: {list_counts(winner.job.statistics)}")
            assert result.certify
            functions = result.certify()[1]()._spoken(qbf)
        functions = replace(tidy(functions, chosen), value=None, _synthesised=True)
        # They fail only where all outputs do, so they are total exactly if the formula is true.
        found = solve(qbf, recover=groups, jobs=jobs, memory=memory, options=options)
    if total and found.reason:
        raise error_for(found.reason)
    failing = found.moves if found.value is False and not found.reason else None
    functions = replace(functions, total=found.value, failing=failing)
    if total and not functions.total:
        raise InputError(describe_totality(functions), qbf._origin.name)
    return functions


def describe_totality(functions: Strategy) -> str:
    if functions.total is None:
        return "it is unknown whether the functions are total, since a limit was passed"
    if functions.total:
        return "the functions are total: they satisfy the formula on every input"
    where = " ".join(spell_moves(functions.failing or {})) or "some input"
    return f"the functions are not total: no outputs satisfy the formula on {where}"
