"""The solvers that the benchmarks know, as shell commands over a file `"$1"`.

`depqbf` and `bloqqer` must be on the PATH. The other peers come from `pyqbf`: point PEERS at the
environment that has it.
"""

import os
import shlex
from pathlib import Path

_PEERS = Path(os.environ.get("PEERS", "peers"))
_SEARCH = 'dualcnf solve "$1" --engine qdpllp --no-simplify --recover '


def _pyqbf(name: str) -> str:
    found = _PEERS.glob(f"lib/*/site-packages/cmeel.prefix/bin/pyqbf_{name}")
    return shlex.quote(str(next(found, f"pyqbf_{name}")))


def _without(*switches: str) -> str:
    return _SEARCH + "gates,implications" + "".join(f" --option search.{s}=off" for s in switches)


_CIRCUIT_PASS = " --simplify" + "".join(
    f" --option pass.{p}=off" for p in ("guards", "clauses", "sweep")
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
    "depqbf": 'depqbf "$1"',
    "pipe": 'dualcnf reconstruct "$1" | dual-depqbf',
    "simplify+pipe": 'dualcnf reconstruct "$1" --simplify | dual-depqbf',
    "rareqs": _pyqbf("rareqs") + ' "$1"',
    "caqe": _pyqbf("caqe") + ' "$1"',
    "qute": _pyqbf("qute") + ' "$1"',
    "bloqqer+depqbf": 'bloqqer "$1" | depqbf',
    "bloqqer+caqe": 'bloqqer "$1" | ' + _pyqbf("caqe") + " /dev/stdin",
}
