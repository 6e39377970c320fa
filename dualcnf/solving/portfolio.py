"""The scheduler: which engine gets which stage, for how long, and on which core.

Simplification decides some formulas outright, and ruins the structure that others need. The engines
fail on different formulas too. So under `auto` they share the time, and nothing has to be guessed.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import cycle, islice
from time import monotonic

from dualcnf.model.errors import InputError
from dualcnf.model.limits import checkpoint, count_cores
from dualcnf.model.options import Options
from dualcnf.model.prefix import Prefix
from dualcnf.recovery.pipeline import Passes, Pipeline
from dualcnf.solving.contender import Contender, Guest, Win, take_turns
from dualcnf.solving.engine import Job

_LIGHT_PASSES = ("guards", "define", "circuit")
_PASSES_ON_CLAUSES = ("relocate", "clauses", "expand")
# Other contenders keep the gates, so the passes on clauses need not show that they pay.
FOR_AUTO = {"clauses.shrink": 0}
_SEEDS = 1000  # between those of two contenders, which leaves room for restarts
_NARROW = {"abstraction.widen": False}  # widening is dear where it fails, so only one tries it
_SETTINGS = {
    "functions": _NARROW | {"abstraction.functions": True},
    "swept": _NARROW,
    "simplified": _NARROW,
}


def choose_contenders(
    pipeline: Pipeline, passes: Passes, job: Job, prefix: Prefix, options: Options
) -> list[Contender]:
    """Search starts alone, since most small formulas need no more."""
    light = tuple(name for name in passes if name in _LIGHT_PASSES)
    plan = {"qdpllp": ("qdpllp", passes[:0]), "expansion": ("expansion", light)}
    if not job.wants_proof:
        plan["abstraction"] = plan["functions"] = "abstraction", light
    swept = tuple(name for name in passes if name not in _PASSES_ON_CLAUSES)
    if swept != light:
        plan["swept"] = "abstraction", swept
    if passes != swept:
        plan["simplified"] = "abstraction", passes
        plan |= {f"simplified_{engine}": (engine, passes) for engine in ("expansion", "qdpllp")}
    many = any(islice(prefix, options["auto.few_blocks"], None))
    many = many and any(
        islice((v for v in prefix.flat if v < 0), options["auto.few_universals"], None)
    )
    blocks = "many" if many else "few"
    contenders = [
        Contender(
            engine,
            own,
            share,
            replace(job, statistics={}, settings=_SETTINGS.get(name, {})),
            pipeline,
        )
        for name, (engine, own) in plan.items()
        if (share := options[f"auto.{blocks}.{name}"])
    ]
    if not contenders:
        raise InputError("the options leave no engine a share of the time")
    for each in contenders:  # a pass cannot be interrupted, so the dear ones start late
        each.head_start = -options["auto.late"] * each.share * (len(each.passes) > len(light))
        if each.engine == "expansion":  # on one block, it is one call to our best SAT solver
            each.one_block_share = options["auto.one_block"]
    contenders[0].head_start = options[
        "auto.proof_head_start" if job.wants_proof else "auto.head_start"
    ]
    return contenders


@contextmanager
def compete(contenders: list[Contender], cores: int | None, options: Options) -> Iterator[Win]:
    """The winner can certify until this ends. Those that are made for spare cores join the list."""
    cores = min(cores or count_cores(), count_cores())
    may_fork = cores > 1 and not contenders[0].job.wants_proof  # which is too large to send
    turns, end = take_turns(contenders), monotonic() + options["auto.solo"]
    with ExitStack() as stack:
        stack.callback(_close, contenders)
        win = None
        while not win:
            checkpoint()
            left = [each for each in contenders if not each.failure]
            if may_fork and len(left) > 1 and monotonic() >= end:
                from dualcnf.solving.race import Race

                more = _reseed(left, cores - len(left))
                contenders += more
                win = stack.enter_context(Race(_form_teams(left + more, cores))).run()
                break
            try:
                next(turns)
            except StopIteration as stop:
                win = stop.value
                _close(contenders)
        yield win


def _close(contenders: list[Contender]) -> None:
    for contender in contenders:
        contender.run.close()


def _reseed(contenders: list[Contender], count: int) -> list[Contender]:
    """So many more. Search has no seed."""
    seeded = [c for c in contenders if c.engine != "qdpllp" and not isinstance(c, Guest)]
    seeded.sort(key=lambda each: -each.share)
    return [
        replace(each, job=each.reseeded(_SEEDS * n), head_start=0.0, seconds=0.0, restarts=0)
        for n, each in zip(range(1, count + 1), cycle(seeded), strict=False)
    ]


def _form_teams(contenders: list[Contender], cores: int) -> list[list[Contender]]:
    """Neighbours in the pipeline join, the least shares first, so that few wait for a pass."""
    teams = [[each] for each in sorted(contenders, key=lambda each: len(each.passes))]
    while len(teams) > cores:
        at = min(range(len(teams) - 1), key=lambda i: sum(c.share for c in teams[i] + teams[i + 1]))
        teams[at : at + 2] = [teams[at] + teams[at + 1]]
    return teams
