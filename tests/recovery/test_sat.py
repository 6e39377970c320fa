"""The kernels reach `SatSolver` through one binding."""

import pytest

from dualcnf import native
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.sat import SatSolver

AND, OR, XOR = 1, 2, 3


def gates_left(new_sat):
    """Of 1 ∧ (2 ∨ 3) against (1 ∧ 2) ∨ (1 ∧ 3), after sweeping."""
    gates = [[OR, 4, 2, 3], [AND, 5, 1, 4], [AND, 6, 1, 2], [AND, 7, 1, 3], [OR, 8, 6, 7]]
    circuit = native.read_gates(buffer([1, 2, 3]), Rows.pack([*gates, [XOR, 9, 5, 8]]).flat, 9)
    return native.sweep(circuit, 10**7, new_sat).size()["gates"]


def test_a_kernel_closes_the_solvers_that_it_makes():
    closed = []

    class Counted(SatSolver):
        def close(self):
            closed.append(self)
            super().close()

    assert gates_left(Counted) == 0
    assert len(closed) == 1


def test_a_solver_that_gives_up_merges_nothing():
    class Undecided(SatSolver):
        def solve(self, *_):
            return None

    assert gates_left(Undecided) > 0


@pytest.mark.parametrize("method", ["__init__", "add", "solve", "close"])
def test_an_interrupt_in_the_solver_reaches_the_caller(method):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        gates_left(type("Interrupted", (SatSolver,), {method: interrupt}))
