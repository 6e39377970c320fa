"""Simplification on the circuit, from which both sides of the DCNF are derived anew."""

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.recovery.structure import Structure, known_structure, room_for_fresh_variables


def simplify_circuit(dcnf: Dcnf) -> Structure:
    """The same function of the same inputs, which keep their numbers. Gates get fresh ones."""
    with room_for_fresh_variables(dcnf._origin):
        network = native.Network(dcnf._buffers, True)
        encoding = network.encode(native.largest_variable(dcnf.prefix.flat))
    return known_structure(encoding, dcnf._origin)
