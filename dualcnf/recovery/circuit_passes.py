"""Simplification of a circuit: the same function of the same inputs, which keep their numbers."""

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.limits import checkpoint
from dualcnf.model.sat import minisat, solve_within
from dualcnf.recovery.structure import Structure, known_structure, room_for_fresh_variables

_SWEEP_STEPS = 30_000_000
_SWEEP_CONFLICTS = 100  # for one pair of gates


def simplify_circuit(dcnf: Dcnf) -> Structure:
    return _encode(native.Network(dcnf._buffers, True), dcnf)


def sweep_circuit(dcnf: Dcnf) -> Structure:
    """Also merges gates that a SAT solver shows to be equal."""
    sweeper = native.Sweeper(native.Network(dcnf._buffers, True), _SWEEP_STEPS)
    with minisat() as solver:
        while differ := sweeper.ask(solver.add_clause):
            checkpoint()
            answer = solve_within(solver, _SWEEP_CONFLICTS, [differ])
            if answer:
                sweeper.sometimes(solver.get_model())
            elif answer is False:
                sweeper.never()
    return _encode(sweeper.result(), dcnf)


def _encode(network: native.Network, dcnf: Dcnf) -> Structure:
    with room_for_fresh_variables(dcnf._origin):
        encoding = network.encode(native.largest_variable(dcnf.prefix.flat))
    return known_structure(encoding, dcnf._origin)
