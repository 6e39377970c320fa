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


CONTENDERS = {
    "B": _SEARCH + "none",
    "G": _SEARCH + "gates",
    "I": _SEARCH + "implications",
    "GI": _SEARCH + "gates,implications",
    "GI-caring": _SEARCH + "gates,implications --option search.dont_cares=false",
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
