"""Simplification. Each pass gives a formula, from which both sides of a DCNF are derived anew.

The circuit pass keeps the function and its structure. The clause pass is stronger but may undo
gates, so recovery runs again after it.
"""

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.recovery.structure import Structure, known_structure, room_for_fresh_variables

ALL_PASSES = ("circuit", "clauses", "circuit")

_STEPS = 30_000_000  # and ten for each literal


def simplify_circuit(dcnf: Dcnf) -> Structure:
    """The same function of the same inputs, which keep their numbers. Gates get fresh ones."""
    with room_for_fresh_variables(dcnf._origin):
        network = native.Network(dcnf._buffers, True)
        encoding = network.encode(native.largest_variable(dcnf.prefix.flat))
    return known_structure(encoding, dcnf._origin)


def simplify_clauses(qbf: Qbf) -> tuple[Qbf, native.History]:
    """Variables that no longer occur leave the prefix, but for the first block."""
    steps = _STEPS + 10 * len(qbf.clauses.flat)
    clauses, history = native.preprocess(qbf.prefix.flat, qbf.clauses.flat, steps)
    kept = set(qbf.prefix.outermost()[1]).union(map(abs, set(clauses)))
    prefix = buffer(v for v in qbf.prefix.flat if abs(v) in kept)
    return Qbf._wrap(prefix, clauses, qbf._origin), history
