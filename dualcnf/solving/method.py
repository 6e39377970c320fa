"""How the user wants formulas to be decided."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any, Literal, NamedTuple, get_args

from dualcnf.core.arguments import check_switches, is_number
from dualcnf.core.errors import InputError
from dualcnf.core.limits import check_limits
from dualcnf.core.options import Options, Settings
from dualcnf.recovery.structure import NO_ANNEALING, parse_groups

EngineName = Literal[
    "auto", "qdpllp", "expansion", "abstraction", "depqbf", "minimax", "bdd", "partition"
]
ENGINES: tuple[EngineName, ...] = get_args(EngineName)
PROOF_SYSTEMS = {"q": "qdpllp", "ldq": "qdpllp", "exp": "expansion", "qrat": None}  # any engine


class Method(NamedTuple):
    engine: str
    groups: tuple[str, ...]
    simplify: bool
    jobs: int | None
    options: Options

    @property
    def arguments(self) -> dict[str, Any]:
        """For `solve` or `Solver`, on this machine."""
        given = {"engine": self.engine, "recover": self.groups, "simplify": self.simplify}
        return given | {"jobs": self.jobs, "options": self.options.changed()}


def choose_method(
    engine: str,
    recover: str | Iterable[str],
    simplify: bool,
    jobs: int | None,
    options: Settings | None,
    proof_system: str | None = None,
) -> Method:
    check_options(engine, jobs, None, None)
    check_switches(simplify=simplify)
    groups, chosen = parse_groups(recover), Options(NO_ANNEALING).updated(options)
    if proof_system is not None:
        engine = engine_for(proof_system, engine)
        chosen = chosen.updated({"search.long_distance": False} if proof_system == "q" else None)
    return Method(engine, groups, simplify, jobs, chosen)


def engine_for(proof_system: str, engine: str) -> str:
    if not isinstance(proof_system, str) or proof_system not in PROOF_SYSTEMS:
        raise InputError(
            f"unknown proof system {proof_system!r}; choose from {', '.join(PROOF_SYSTEMS)}"
        )
    if engine not in ("auto", wanted := PROOF_SYSTEMS[proof_system] or engine):
        raise InputError(f"the proof system {proof_system} needs the {wanted} engine, not {engine}")
    return wanted


def check_options(
    engine: str, jobs: int | None, timeout: float | None, memory: float | None
) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    if jobs is not None and not (is_number(jobs, Integral) and jobs >= 1):
        raise InputError("jobs must be a whole number, at least 1")
    check_limits(timeout, memory)
