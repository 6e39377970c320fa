"""The scheduler: which engine gets which stage, for how long, and on which core.

Simplification decides some formulas outright, and ruins the structure that others need. The engines
fail on different formulas too. So under `auto` they share the time, and nothing has to be guessed.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import cycle, islice
from time import monotonic
from typing import NamedTuple

from dualcnf.core.errors import InputError
from dualcnf.core.machine import count_cores
from dualcnf.core.options import LIGHT, ON_CIRCUIT, Options
from dualcnf.core.prefix import Prefix
from dualcnf.core.solution import Solve
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Passes, Pipeline, up_to
from dualcnf.solving.contender import Contender, Guest, Win, take_turns

# Other contenders keep the gates, so the passes on clauses need not show that they pay.
FOR_AUTO = {"clauses.shrink": 0}
_SEEDS = 1000  # between those of two contenders, which leaves room for restarts
_UNSEEDED = ("qdpllp", "minimax", "bdd", "depqbf")
_NARROW = {"abstraction.widen": False}  # widening is dear where it fails, so only some try it
_SETTINGS = {
    "functions": _NARROW | {"abstraction.functions": True},
    "simplified": _NARROW,
}


class Cubes(NamedTuple):
    cores: int  # that they take from the portfolio
    contender: Callable[[], Contender]  # made only if the first moment does not decide


def choose_contenders(
    pipeline: Pipeline, passes: Passes, job: Job, prefix: Prefix, options: Options, solve: Solve
) -> list[Contender]:
    """Search starts alone, since most small formulas need no more."""
    light = up_to(LIGHT, passes)
    plan = {"qdpllp": ("qdpllp", passes[:0]), "expansion": ("expansion", light)}
    if not job.wants_proof:
        plan["abstraction"] = plan["functions"] = "abstraction", light
        plan |= {engine: (engine, light) for engine in ("partition", "bdd", "minimax")}
    swept = up_to(ON_CIRCUIT, passes)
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
            solve,
        )
        for name, (engine, own) in plan.items()
        if (share := options[f"auto.{blocks}.{name}"])
    ]
    if not contenders:
        raise InputError("the options leave no engine a share of the time")
    for each in contenders:
        if each.engine == "expansion":  # on one block, it is one call to our best SAT solver
            each.one_block_share = options["auto.one_block"]
    contenders[0].head_start = options[
        "auto.proof_head_start" if job.wants_proof else "auto.head_start"
    ]
    return contenders


@contextmanager
def compete(
    contenders: list[Contender], cores: int | None, options: Options, cubes: Cubes | None = None
) -> Iterator[Win]:
    """The winner can certify until this ends. Those that start later join the list."""
    cores = min(cores or count_cores(), count_cores())
    may_fork = cores > 1 and not contenders[0].job.wants_proof  # which is too large to send
    turns, end = take_turns(contenders), monotonic() + options["auto.solo"]

    def left() -> list[Contender]:
        return [each for each in contenders if not each.failure]

    def is_solo() -> bool:
        return monotonic() < end or not (cubes or (may_fork and len(left()) > 1))

    with ExitStack() as stack:
        stack.callback(_close, contenders)
        if win := advance(turns, is_solo):
            _close(contenders)
        else:
            from dualcnf.solving.race import Race

            cores -= cubes.cores if cubes else 0
            contenders += _reseed(left(), cores - len(left()))
            teams = _form_teams(left(), cores) if cores else []
            beside = cubes.contender() if cubes else None
            contenders += [beside] if beside else []
            win = stack.enter_context(Race(teams, beside)).run() if teams else None
            win = win or advance(take_turns(contenders[-1:]))
            _close([beside] if beside else [])  # its workers would go on while the winner certifies
        assert win
        yield win


def _close(contenders: list[Contender]) -> None:
    for contender in contenders:
        contender.run.close()


def _reseed(contenders: list[Contender], count: int) -> list[Contender]:
    """So many more."""
    seeded = [c for c in contenders if c.engine not in _UNSEEDED and not isinstance(c, Guest)]
    seeded.sort(key=lambda each: -each.share)
    return [
        replace(each, job=each.reseeded(_SEEDS * n), head_start=0.0, seconds=0.0, restarts=0)
        for n, each in zip(range(1, count + 1), cycle(seeded), strict=False)
    ]


def _form_teams(contenders: list[Contender], cores: int) -> list[list[Contender]]:
    """Neighbours in the pipeline join, the least shares first, so that few wait for a pass.

    One that has shown progress stands in front, where it can have a core to itself.
    """
    order = sorted(contenders, key=lambda each: (-max(each.job.weight, 1), len(each.passes)))
    teams = [[each] for each in order]
    while len(teams) > cores:
        shares = [sum(each.share * each.job.weight for each in team) for team in teams]
        at = min(range(len(teams) - 1), key=lambda i: shares[i] + shares[i + 1])
        teams[at : at + 2] = [teams[at] + teams[at + 1]]
    return teams
