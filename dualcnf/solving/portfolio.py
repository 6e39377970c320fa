"""The scheduler: which engine gets which stage, for how long, and on which core.

Simplification decides some formulas outright, and ruins the structure that others need. The engines
fail on different formulas too. So under `auto` they share the time, and nothing has to be guessed.
"""

import threading
from collections import defaultdict
from dataclasses import replace
from itertools import islice
from time import monotonic

from dualcnf.model.errors import InputError
from dualcnf.model.limits import checkpoint, count_cores
from dualcnf.model.options import Options
from dualcnf.model.prefix import Prefix
from dualcnf.recovery.pipeline import Passes, Pipeline
from dualcnf.solving.contender import Contender, Win, take_turns
from dualcnf.solving.engine import Job

_LIGHT_PASSES = ("guards", "define", "circuit")
_PASSES_ON_CLAUSES = ("relocate", "clauses", "expand")
# Other contenders keep the gates, so the passes on clauses need not show that they pay.
FOR_AUTO = {"clauses.shrink": 0}
_SETTINGS = {"functions": {"abstraction.functions": True}}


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
    contenders[0].head_start = options[
        "auto.proof_head_start" if job.wants_proof else "auto.head_start"
    ]
    return contenders


def compete(contenders: list[Contender], cores: int | None, options: Options) -> Win:
    cores = min(cores or count_cores(), count_cores())
    # Proof logs cannot cross to another process, and forking is unsafe beside other threads.
    may_fork = cores > 1 and not contenders[0].job.certifies and threading.active_count() == 1
    turns, end = take_turns(contenders), monotonic() + options["auto.solo"]
    try:
        while True:
            checkpoint()
            left = [each for each in contenders if not each.failure]
            if may_fork and len(left) > 1 and monotonic() >= end:
                from dualcnf.solving.race import race

                return race(_form_teams(left, cores))
            next(turns)
    except StopIteration as stop:
        win: Win = stop.value
        return win
    finally:
        for contender in contenders:
            contender.run.close()


def _form_teams(contenders: list[Contender], cores: int) -> list[list[Contender]]:
    """Where processes are shared, an engine keeps to one, so that its crash ends no more."""
    if cores >= len(contenders):
        return [[contender] for contender in contenders]
    by_engine: dict[str, list[Contender]] = defaultdict(list)
    for contender in contenders:
        by_engine[contender.engine].append(contender)
    teams: list[list[Contender]] = [[] for _ in range(min(cores, len(by_engine)))]
    for group in sorted(by_engine.values(), key=_share, reverse=True):
        min(teams, key=_share).extend(group)
    return teams


def _share(team: list[Contender]) -> float:
    return sum(contender.share for contender in team)
