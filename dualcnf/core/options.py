"""The one table of options, for Python and for the kernels."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from numbers import Real
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.errors import InputError


class Option(NamedTuple):
    name: str
    default: float  # its type is the option's: a switch, a count or a fraction
    meaning: str
    low: float = 0
    high: float = 10**12


class Pass(NamedTuple):
    name: str  # of its file in `preprocessing/passes/`
    tier: int  # the portfolio has engines on the last stage of each
    meaning: str
    default: bool = True
    in_synthesis: bool = True  # whether it keeps a specification's functions


LIGHT, ON_CIRCUIT, ON_CLAUSES = range(3)
# The pipeline, in order.
PASSES = [
    Pass("guards", LIGHT, "Take guard literals out of gates"),
    Pass("complete", LIGHT, "Complete the definitions that a preprocessor has left in part"),
    Pass("define", LIGHT, "Replace inputs that a subcircuit determines by their functions"),
    Pass("circuit", LIGHT, "Constant propagation, flattening and structural hashing"),
    Pass("factor", LIGHT, "Factor the products that variable elimination leaves"),
    Pass("sweep", ON_CIRCUIT, "SAT sweeping: merge gates that are shown to be equal"),
    Pass("quantify", ON_CIRCUIT, "Quantifier elimination on the circuit, by cofactors"),
    Pass(
        "relocate",
        ON_CLAUSES,
        "Move each gate to its outermost block; on for simplify",
        False,
        False,
    ),
    Pass("clauses", ON_CLAUSES, "CNF preprocessing: QBCE, variable elimination and others"),
    Pass("expand", ON_CLAUSES, "Universal expansion of small blocks", in_synthesis=False),
]

_IN_AUTO = "qdpllp", "expansion", "abstraction", "partition", "bdd", "minimax"
_ROWS = [
    *(
        Option(f"recover.{kind}", True, f"Look for '{kind}' definitions")
        for kind, _ in native.finders()
    ),
    Option("recover.guarded", True, "Look for gates whose clauses all carry the same guard"),
    Option("recover.anneal_steps", 300_000, "Budget of annealing, plus some by size; 0: none"),
    Option("seed.primes", True, "Shorten the seed cubes of a table to prime implicants"),
    Option("seed.groups", True, "Seed an at-most-one group of the residual in linear size"),
    *(Option(f"pass.{each.name}", each.default, each.meaning) for each in PASSES),
    Option("effort", 1.0, "A factor on the budget of every pass", 0, 1000),
    Option("clauses.blocked", True, "Blocked clause elimination (QBCE)"),
    Option("clauses.eliminate", True, "Bounded variable elimination (BVE)"),
    Option("simplify.decide", True, "Let simplify try the engines after its passes"),
    *(Option(f"auto.{engine}", True, f"Let auto use {engine}") for engine in _IN_AUTO),
    Option("search.dont_cares", True, "Put off what cannot reach the output"),
    Option("search.skip_dont_cares", True, "Keep don't cares out of learned constraints"),
    Option("search.phases", True, "Phase saving"),
    Option("search.pure", True, "Pure literal propagation"),
    Option("search.blocked", True, "Dynamic QBCE on the residual"),
    Option("search.prune", True, "QBCE once, before the search starts"),
    Option("search.cofactors", True, "Learn the last block's winning moves as cofactors"),
    Option("search.long_distance", True, "Learn by long-distance Q-resolution"),
    Option("search.dependencies", True, "Dependency learning, for decisions"),
    Option("abstraction.equations", True, "Learn a move as a function where an equation gives one"),
    Option("abstraction.functions", False, "Learn every move as a function"),
    Option("abstraction.widen", True, "Generalise the last block's move, as an MSS"),
    Option("bdd.nodes", 1_000_000, "Most BDD nodes, past which that engine gives up", 1000, 10**9),
    Option("cubes.portfolio", True, "Run the portfolio before and beside the cubes"),
    Option("cubes.seconds", 4.0, "Seconds for a first cube, before it is split again", 0.001),
    Option("core.effort", 30.0, "Most time to shrink a core, in times that of its answer"),
    Option("seed", 0, "Random seed of --chance, and of the engines that take one", 0, 10**9),
]
TABLE = {option.name: option for option in _ROWS}
_DEFAULTS = {option.name: option.default for option in _ROWS}

Settings = Mapping[str, bool | float | str]

_SWITCH_WORDS = {"true": True, "on": True, "yes": True, "1": True}
_SWITCH_WORDS |= {"false": False, "off": False, "no": False, "0": False}


class Options:
    """A value for each row of the table. Settings may be given as text."""

    def __init__(
        self, settings: Settings | None = None, base: dict[str, float] = _DEFAULTS
    ) -> None:
        if not isinstance(settings, Mapping | None):
            raise InputError("options are a mapping, such as {'pass.sweep': False}")
        self._values = base | {name: _read(name, value) for name, value in (settings or {}).items()}
        self.native = native.Options(self._values)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __reduce__(self) -> tuple[object, ...]:
        return Options, (self.changed(),)

    def changed(self) -> dict[str, float]:
        return {name: value for name, value in self._values.items() if value != _DEFAULTS[name]}

    def updated(self, settings: Settings | None) -> Options:
        return Options(settings, self._values)


def describe_range(option: Option) -> str:
    if isinstance(option.default, bool):
        return "true, false"
    high = f"1e{len(str(option.high)) - 1}" if option.high >= 10**6 else option.high
    return f"{option.low} to {high}"


def _read(name: str, given: object) -> float:
    if name not in TABLE:
        from difflib import SequenceMatcher

        def likeness(known: str) -> float:
            parts = known, known.rpartition(".")[2]
            return max(SequenceMatcher(None, str(name)[:99], part).ratio() for part in parts)

        raise InputError(f"unknown option {name!r}; the nearest is {max(TABLE, key=likeness)!r}")
    option, text = TABLE[name], str(given).strip().lower()
    if isinstance(option.default, bool):
        if text in _SWITCH_WORDS:
            return _SWITCH_WORDS[text]
    elif isinstance(given, Real | str):
        with suppress(ValueError):
            value = float(text)
            if option.low <= value <= option.high and type(option.default)(value) == value:
                return type(option.default)(value)
    whole = "whole numbers from " * (type(option.default) is int)
    raise InputError(f"option {name} takes {whole}{describe_range(option)}, not {given!r}")
