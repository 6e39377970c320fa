"""The solvers that the benchmarks know, as shell commands over a file `"$1"`, from the PATH."""

from dualcnf.core.options import PASSES

_SEARCH = 'dualcnf solve "$1" --engine qdpllp --no-simplify --recover '
_CIRCUIT_PASS = " --simplify" + "".join(
    f" --option pass.{each.name}=off" for each in PASSES if each.name != "circuit"
)
_NO_EXTRAS = "turns fold seeding dont-cares weights dependencies luby short minimise"


def _without(*switches: str) -> str:
    return _SEARCH + "gates,implications" + "".join(f" --option search.{s}=off" for s in switches)


# The word `ablations` stands for all of these: the thesis's, and then the later techniques.
ABLATIONS = {
    "B": _SEARCH + "none",
    "G": _SEARCH + "gates",
    "I": _SEARCH + "implications",
    "GI": _without(),
    "GI-phases": _without("phases"),
    "GI-dont-cares": _without("dont_cares"),
    "GI+circuit": _without() + _CIRCUIT_PASS,
    "GI-pure-blocked": _without("pure", "blocked", "prune"),
    "GI-cofactors": _without("cofactors"),
    "GI-dependencies": _without("dependencies"),
}
_PEERS = ("depqbf", "depqbf6", "caqe", "rareqs", "qute", "cadet", "quabs", "cqesto")
_PREPROCESSORS = {
    "bloqqer": 'bloqqer "$1"',
    "hqspre": 'hqspre --pipe "$1"',
    "simplify": 'dualcnf simplify "$1"',
    "passes": 'dualcnf simplify "$1" --option simplify.decide=off',
}
SOLVERS = ABLATIONS | {
    "dualcnf": 'dualcnf solve "$1" --jobs 1',
    # The control: without the three engines that search the circuit move by move.
    "three-engines": 'dualcnf solve "$1" --jobs 1'
    + "".join(f" --option auto.{engine}=off" for engine in ("partition", "minimax", "bdd")),
    "no-recovery": 'dualcnf solve "$1" --jobs 1 --recover none --option pass.complete=off',
    "two-cores": 'dualcnf solve "$1" --jobs 2',
    "search": 'dualcnf solve "$1" --engine qdpllp',
    "expansion": 'dualcnf solve "$1" --engine expansion --no-simplify',
    "abstraction": 'dualcnf solve "$1" --engine abstraction --no-simplify',
    # An invalid certificate counts as the opposite answer.
    "certified": "f=$(mktemp); trap 'rm \"$f\"' EXIT; "
    'dualcnf solve "$1" --jobs 1 --certificate "$f" >/dev/null; said=$?; '
    'dualcnf check "$1" "$f"; case $? in 0) exit $said;; 1) exit $((30 - said));; esac',
    "pipe": 'dualcnf reconstruct "$1" | dual-depqbf --jobs=1',
    "pipe-two-cores": 'dualcnf reconstruct "$1" | dual-depqbf --jobs=2',
    "simplify+pipe": 'dualcnf reconstruct "$1" --simplify | dual-depqbf --jobs=1',
    # The two controls of the pipe.
    "pipe-no-cubes": 'dualcnf reconstruct "$1" --recover none | dual-depqbf --jobs=1',
    "pipe-cubes-alone": 'dualcnf reconstruct "$1" | dual-depqbf --jobs=1'
    + "".join(f" --no-{name}" for name in _NO_EXTRAS.split()),
    **{name: f'{name} "$1"' for name in _PEERS},
    "dynqbf": 'dynqbf -f "$1"',
    **{name: f"{command} >/dev/null" for name, command in _PREPROCESSORS.items()},
    **{
        f"{name}+{solver}": f"{command} | {solver}"
        for name, command in _PREPROCESSORS.items()
        for solver in ("caqe", "depqbf")
    },
}
