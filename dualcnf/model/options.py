"""The one table of switches and tuning constants, for Python and for the kernels."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from numbers import Real
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.model.errors import InputError


class Option(NamedTuple):
    name: str
    default: float  # its type is the option's: a switch, a count or a fraction
    meaning: str
    low: float = 0
    high: float = 10**12


# With their shares of the time, for few blocks and for many. `solving/portfolio.py` has the rest.
_CONTENDERS = {
    "qdpllp": ("search on the input; 0 leaves a contender out", 0.05, 0.1),
    "expansion": ("expansion, after the light passes", 0.17, 0.04),
    "abstraction": ("abstraction, after the light passes", 0.3, 0.5),
    "functions": ("the same, with every move a function", 0.06, 0.01),
    "swept": ("abstraction, after the passes on the circuit", 0.14, 0.08),
    "simplified": ("abstraction, after all passes", 0.12, 0.13),
    "simplified_expansion": ("expansion, after all passes", 0.12, 0.05),
    "simplified_qdpllp": ("search, after all passes", 0.04, 0.09),
}

# The `pass.` lines are also the pipeline: each names a file of recovery/passes/, in order.
_ROWS = [
    *(
        Option(f"recover.{kind}", True, f"Look for '{kind}' definitions")
        for kind, _ in native.finders()
    ),
    Option("recover.guarded", True, "Look for gates whose clauses all carry the same guard"),
    Option("recover.gates_first", True, "Let no I-definition take the clauses of a gate"),
    Option("recover.constraints", True, "Name cardinality constraints in the report"),
    Option(
        "recover.bound_literals",
        5_000_000,
        "Budget of finding the bounds of totalizers and networks",
    ),
    Option("recover.anneal_steps", 300_000, "Budget of annealing, plus some by size; 0: none"),
    Option("recover.sat_literals", 1_000_000, "Budget of all SAT calls for 'wide' definitions"),
    Option("recover.sat_conflicts", 200, "Budget of one such call", 1, 10**9),
    Option("seed.primes", True, "Shorten the seed cubes of a table to prime implicants"),
    Option("seed.groups", True, "Seed an at-most-one group of the residual in linear size"),
    Option("pass.guards", True, "Take guards out of gates"),
    Option("pass.define", True, "Replace inputs that a subcircuit determines by their functions"),
    Option("pass.circuit", True, "Fold constants, flatten and hash the circuit"),
    Option("pass.sweep", True, "Merge gates that a SAT solver shows to be equal"),
    Option("pass.quantify", True, "Eliminate inputs of the circuit by cofactors"),
    Option("pass.relocate", False, "Move each gate as far out as it can stand; on for simplify"),
    Option("pass.clauses", True, "Simplify the clauses, and recover again"),
    Option("pass.expand", True, "Expand small universal blocks"),
    Option("effort", 1.0, "A factor on the budget of every pass", 0, 1000),
    Option("guards.steps", 30_000_000, "Budget of that pass, plus ten for each literal"),
    Option("define.steps", 10_000_000, "Budget of that pass, plus 100 for each wire"),
    Option("define.without_implications", True, "Try it on the two-sided gates alone too"),
    Option("quantify.steps", 30_000_000, "Budget of that pass, plus 100 for each wire"),
    Option("quantify.growth", 2.0, "Most times its size that the circuit may reach", 0, 1000),
    Option("quantify.wires", 20_000, "And so many wires more", 0, 10**9),
    Option("circuit.rounds", 8, "Most rounds of circuit simplification", 0, 1000),
    Option("circuit.choices", True, "Find XORs and if-then-elses that are spelled as ANDs"),
    Option("clauses.steps", 100_000_000, "Budget of that pass, plus ten for each literal"),
    Option("clauses.one_sided", True, "Encode each gate in only the directions that are needed"),
    Option("clauses.units", True, "Propagate unit clauses"),
    Option("clauses.pure", True, "Assign pure literals"),
    Option("clauses.equivalences", True, "Replace equivalent literals"),
    Option("clauses.subsume", True, "Subsume and strengthen"),
    Option("clauses.subsume_occurrences", 1000, "Most clauses that one is compared with", 1, 10**9),
    Option("clauses.hidden", True, "Extend clauses by hidden literals"),
    Option("clauses.blocked", True, "Remove blocked clauses"),
    Option("clauses.covered", True, "Extend clauses by covered literals"),
    Option("clauses.blocked_occurrences", 100, "Most partners of a blocked clause", 1, 10**9),
    Option("clauses.eliminate", True, "Eliminate variables by resolution"),
    Option("clauses.eliminate_pairs", 2000, "Most resolutions for one variable"),
    Option("clauses.longest", 64, "Most literals in a resolvent or an extended clause"),
    Option(
        "clauses.eliminate_extra",
        0,
        "Most clauses that one elimination may add; 16 for simplify",
        0,
        1000,
    ),
    Option("clauses.substitute", True, "Eliminate gates of outer blocks too"),
    Option("clauses.blocked_literals", True, "Remove blocked universal literals"),
    Option("clauses.lookaheads", 2, "Most rounds of the next three", 0, 1000),
    Option("clauses.cycles", True, "Find equivalences in cycles of implications"),
    Option("clauses.probe", True, "Find failed literals and equivalences by propagation"),
    Option("clauses.vivify", True, "Shorten clauses by propagation"),
    Option("clauses.vivify_shortest", 3, "Fewest literals of such a clause", 2, 10**9),
    Option("clauses.vivify_removes", True, "Remove those that propagation shows to be implied"),
    Option("expand.literals", 600_000, "Budget of all expansions", 1),
    Option(
        "expand.copies", 16, "But enough for all universals, if they make so few copies", 0, 1000
    ),
    Option("expand.growth", 2.0, "Most growth for ending a block, if several are left", 0, 1000),
    Option("expand.steps", 50, "Steps to clean up after each copied literal", 0, 10**6),
    Option("expand.paths", True, "Copy only what resolution paths show to depend on a universal"),
    Option("clauses.shrink", 3.0, "Keep a result so many times smaller, even if gates are lost"),
    Option("sweep.steps", 30_000_000, "Budget of sweeping"),
    Option("sweep.conflicts", 100, "Budget of the SAT call for one pair of gates", 1, 10**9),
    Option("sweep.words", 32, "Random simulations of 64 assignments each", 1, 10**4),
    Option("strategy.sweep_steps", 10_000_000, "Budget of sweeping a strategy; 0: none"),
    Option("simplify.decide", True, "Let the engines try the formula for a moment"),
    Option("simplify.decide_steps", 200_000_000, "Budget of that"),
    Option("search.relocate", True, "Count a defined variable as standing just after its inputs"),
    Option("search.dont_cares", True, "Put off variables that cannot reach the output"),
    Option("search.skip_dont_cares", True, "Keep them and their gates out of what is learned"),
    Option("search.phases", True, "Try again the value that a variable last had"),
    Option("search.loser_phases", True, "But only for the player who failed"),
    Option("search.pure", True, "Play pure literals at once"),
    Option("search.blocked", True, "Let solutions leave out blocked clauses of the residual"),
    Option("search.prune", True, "The same once at the start, for all clauses and blocks"),
    Option("search.blocked_partners", 50, "Most open partners of a blocked clause", 1, 10**9),
    Option(
        "search.cofactors", True, "Learn the last block's winning moves as copies of the circuit"
    ),
    Option("search.cofactor_share", 0.3, "Most of the work that goes into making them", 0, 1),
    Option("search.cofactor_after", 20, "Slices of search before that starts"),
    Option("search.decide_helpers", False, "Branch on helpers, as is done in a merged DCNF"),
    Option("search.long_distance", True, "Learn by long-distance resolution, and not by plain"),
    Option("search.shorten_proof", 50, "Least slices for a second search, for a shorter proof"),
    Option("search.dependencies", True, "Decide out of order, and learn which dependencies matter"),
    Option("search.order_after", 5_000_000, "Steps before the order may be left"),
    Option(
        "search.one_sided", 200, "And only if one player fails so many times as often", 0, 10**6
    ),
    Option("search.minimise", True, "Minimise what is learned"),
    Option("search.restart", 100, "Conflicts and solutions in a unit of Luby's sequence; 0: none"),
    Option("search.decay", 0.95, "How slowly a variable's activity fades", 0.5, 1),
    Option("search.capacity", 2000, "Learned constraints before the first are forgotten", 1),
    Option("search.capacity_step", 200, "How many more each time", 1),
    Option("search.learned_mebibytes", 128, "Most memory for what one player learns", 1, 4096),
    Option("search.seed_residual", 100, "A residual of up to so many clauses is seeded as cubes"),
    Option("search.patience", 50, "Covers of a larger one, before a seeded search joins in"),
    Option("expansion.plays", True, "List plays that part only in the last block as the strategy"),
    Option("expansion.detour", 500, "If not, abstraction's steps for each literal of their copies"),
    Option("abstraction.optimistic", True, "Let each block see the output from the start"),
    Option("abstraction.group", True, "Make the outer operands of an AND one variable"),
    Option("abstraction.equations", True, "Learn a move as a function where an equation gives one"),
    Option("abstraction.functions", False, "Learn every move as a function"),
    Option("abstraction.widen", True, "Make the last block's move need less of the outer ones"),
    Option("abstraction.widen_blocks", 3, "Only in a circuit of up to so many blocks"),
    Option("abstraction.widen_after", 300, "Moves of that block before this starts"),
    Option("abstraction.widen_calls", 16, "Most SAT calls for one such move", 0, 10**6),
    Option("abstraction.widen_conflicts", 30, "Budget of each", 1, 10**9),
    Option("abstraction.trim", 2.0, "Budget of trimming a strategy, in times that of the answer"),
    Option("abstraction.collect", 50, "Calls that emptying a block's solver must save; 0: never"),
    Option("abstraction.collect_nodes", 300, "Up to so many nodes, it is not emptied"),
    Option("abstraction.copies", 3, "Blocks that a block may look ahead by expansion", 0, 10**6),
    Option("abstraction.copies_exists", True, "The existential player does so"),
    Option("abstraction.copies_forall", True, "The universal player does so"),
    Option("incremental.head_start", 0.3, "Seconds in which a Solver's own engine runs alone"),
    Option("incremental.selectors", 200, "Versions of a formula before that engine starts anew"),
    Option("seed", 0, "Another one changes --chance, abstraction and expansion", 0, 10**9),
    Option(
        "auto.memory", 0.6, "Share of the memory past which the largest contender restarts", 0, 1
    ),
    Option("auto.head_start", 0.05, "Seconds in which the first contender runs alone"),
    Option("auto.proof_head_start", 0.5, "The same for a proof, so that easy ones have one format"),
    Option("auto.late", 0.15, "Seconds that the others get before any pass after 'circuit' starts"),
    Option("auto.one_block", 1.0, "Share of expansion on a stage with a single block", 0, 100),
    Option("auto.solo", 0.2, "Seconds on one core, before more are used"),
    Option("auto.few_blocks", 3, "Up to so many blocks, the 'few' shares of time hold"),
    Option("auto.few_universals", 8, "And up to so many universals, in any number of blocks"),
    *(
        Option(f"auto.{blocks}.{name}", share, f"Share of {what}", 0, 1)
        for at, blocks in enumerate(("few", "many"))
        for name, (what, *shares) in _CONTENDERS.items()
        for share in [shares[at]]
    ),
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

    def budget(self, name: str, more: int = 0) -> int:
        """That row plus `more`, at the chosen effort."""
        return int(self["effort"] * (self[name] + more))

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
