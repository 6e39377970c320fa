"""From a specification to its functions."""

from collections.abc import Iterable
from dataclasses import replace

from dualcnf.formats.files import Formula, load_qbf
from dualcnf.model.circuit import specification_inputs
from dualcnf.model.limits import Limits
from dualcnf.model.log import list_counts, log
from dualcnf.model.options import Settings
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.model.strategy import Strategy
from dualcnf.recovery.parameters import stage_with_parameters
from dualcnf.recovery.pipeline import Passes, Pipeline, enabled_passes
from dualcnf.recovery.stage import Context
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.contender import Contender
from dualcnf.solving.engine import Job
from dualcnf.solving.portfolio import compete
from dualcnf.solving.solve import choose_method
from dualcnf.solving.tidy import tidy
from dualcnf.synthesis.covering import Covering

_LIGHT = ("guards", "define", "circuit")
_SWEPT = (*_LIGHT, "sweep", "quantify")
# Each contender's passes, its share of the time, and its settings.
_PLAN: list[tuple[Passes, float, Settings]] = [
    (_LIGHT, 1, {}),
    (_LIGHT, 1, {"abstraction.functions": True}),
    (_SWEPT, 1, {}),
    ((*_SWEPT, "clauses"), 1, {}),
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
    _, groups, _, jobs, chosen = choose_method("auto", recover, True, jobs, options)
    with Limits(timeout, memory) as limits:
        qbf = load_qbf(formula, ignore_header)
        context = Context(groups, chosen, Stopwatch(), qbf._origin)
        pipeline = Pipeline(stage_with_parameters(qbf, specification_inputs(qbf), context))
        enabled = enabled_passes(chosen)
        contenders: list[Contender] = [
            Covering(
                "covering",
                tuple(name for name in enabled if name in passes),
                share,
                Job(False, True, limits.mebibytes, settings=settings),
                pipeline,
                prefix=qbf.prefix,
            )
            for passes, share, settings in _PLAN
        ]
        with compete(contenders, jobs, chosen) as (winner, result):
            log(f"covering after {winner.passes[-1:]}: {list_counts(winner.job.statistics)}")
            assert result.certify
            functions = result.certify()[1]()._spoken(qbf)
        return replace(tidy(functions, chosen), value=None, _synthesised=True)
