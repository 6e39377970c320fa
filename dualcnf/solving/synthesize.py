"""From a specification to its functions."""

from collections.abc import Iterable
from dataclasses import replace

from dualcnf.core.circuit import specification_inputs
from dualcnf.core.limits import Limits
from dualcnf.core.log import list_counts, log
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
from dualcnf.solving.covering import Covering
from dualcnf.solving.portfolio import compete
from dualcnf.solving.solve import choose_method, solve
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
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    jobs: int | None = None,
    timeout: float | None = None,
    memory: float | None = None,
    options: Settings | None = None,
    ignore_header: bool = False,
) -> Strategy:
    """For ∀X ∃Y, functions for Y that satisfy the formula on every X where any Y does.

    The formula may be false. Past `timeout`, or `memory` in MiB, it raises `TimeoutError` or
    `MemoryError`. The other arguments are as for `solve`.

    >>> from dualcnf import Builder
    >>> f = Builder()
    >>> x, half = f.forall("x", width=4), f.exists("half", width=3)
    >>> synthesize(f.build(half + half == x))({"x": 10})
    {'half': 5}
    """
    _, groups, _, jobs, chosen, *_ = choose_method("auto", recover, True, jobs, options)
    with Limits(timeout, memory) as limits:
        qbf = load_qbf(formula, ignore_header)
        context = Context(groups, chosen, Stopwatch(), qbf._origin)
        pipeline = Pipeline(stage_with_parameters(qbf, specification_inputs(qbf), context))
        usable = {each.name for each in PASSES if each.in_synthesis}
        enabled = tuple(name for name in enabled_passes(chosen) if name in usable)
        contenders: list[Contender] = [
            Covering(
                "covering",
                up_to(tier, enabled),
                1,
                Job(False, True, limits.mebibytes, settings=settings),
                pipeline,
                solve,
                prefix=qbf.prefix,
            )
            for tier, settings in _PLAN
        ]
        with compete(contenders, jobs, chosen) as (winner, result):
            log(f"covering after {winner.passes[-1:]}: {list_counts(winner.job.statistics)}")
            assert result.certify
            functions = result.certify()[1]()._spoken(qbf)
        return replace(tidy(functions, chosen), value=None, _synthesised=True)
