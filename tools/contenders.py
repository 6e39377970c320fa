"""The solvers that the benchmarks know, as shell commands over a file `"$1"`.

Peers are looked for on the PATH. Those of `pyqbf` may instead be in the environment that PEERS
points at.
"""

import os
import shlex
from pathlib import Path

_PEERS = Path(os.environ.get("PEERS", "peers"))
_SEARCH = 'dualcnf solve "$1" --engine qdpllp --no-simplify --recover '


def _pyqbf(name: str) -> str:
    found = _PEERS.glob(f"lib/*/site-packages/cmeel.prefix/bin/pyqbf_{name}")
    return shlex.quote(str(next(found, name)))


def _without(*switches: str) -> str:
    return _SEARCH + "gates,implications" + "".join(f" --option search.{s}=off" for s in switches)


_CIRCUIT_PASS = " --simplify" + "".join(
    f" --option pass.{p}=off"
    for p in ("guards", "define", "sweep", "quantify", "clauses", "expand")
)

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
CONTENDERS = ABLATIONS | {
    "search": 'dualcnf solve "$1" --engine qdpllp',
    "expansion": 'dualcnf solve "$1" --engine expansion --no-simplify',
    "abstraction": 'dualcnf solve "$1" --engine abstraction --no-simplify',
    "dualcnf": 'dualcnf solve "$1" --jobs 1',
    "two-cores": 'dualcnf solve "$1" --jobs 2',
    "depqbf": 'depqbf "$1"',
    "pipe": 'dualcnf reconstruct "$1" | dual-depqbf',
    "simplify+pipe": 'dualcnf reconstruct "$1" --simplify | dual-depqbf',
    "rareqs": _pyqbf("rareqs") + ' "$1"',
    "caqe": _pyqbf("caqe") + ' "$1"',
    "qute": _pyqbf("qute") + ' "$1"',
    "bloqqer+depqbf": 'bloqqer "$1" | depqbf',
    "bloqqer+caqe": 'bloqqer "$1" | ' + _pyqbf("caqe") + " /dev/stdin",
    "dual-depqbf": 'dual-depqbf "$1"',
    "cadet": 'cadet "$1"',
    "quabs": 'quabs "$1"',
    "cqesto": 'cqesto "$1"',
}

# From the file "$1" to the file "$2".
PREPROCESSORS = {
    "bloqqer": 'bloqqer "$1" > "$2"',
    "hqspre": 'hqspre -v 0 -o "$2" "$1"',
    "simplify": 'dualcnf simplify "$1" -o "$2"',
    "passes": 'dualcnf simplify "$1" -o "$2" --option simplify.decide=off',
    # It writes a certificate instead. One that is invalid counts as the opposite answer.
    "certified": 'dualcnf solve "$1" --jobs 1 --certificate "$2.aig"; said=$?; '
    'dualcnf check "$1" "$2.aig"; case $? in 0) exit $said;; 1) exit $((30 - said));; esac; exit 1',
    "dcnf": 'dualcnf reconstruct "$1" --simplify > "$2"',
}
