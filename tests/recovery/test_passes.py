"""Each pass by itself, since the others leave it little to do on small formulas."""

from random import Random

import pytest
from answers import assert_right
from formulas import damaged_circuit, guarded_circuit, random_cnf, signed
from oracles import brute_force

import dualcnf
from dualcnf.families.encoding import Netlist
from dualcnf.recovery import circuit_passes, clause_passes
from dualcnf.solving import solve


@pytest.fixture
def only(monkeypatch):
    """Makes `solve` use these passes, and keep their results whether they pay or not."""
    monkeypatch.setattr(clause_passes, "_pays", lambda *_: True)
    return lambda *passes: monkeypatch.setattr(solve, "ALL_PASSES", passes)


def assert_certified(qbf, seed, **options):
    solution = dualcnf.solve(qbf, engine="qdpllp", strategy=True, **options)
    assert_right(qbf, solution, seed)
    assert dualcnf.check(qbf, solution.strategy), seed


@pytest.mark.parametrize("steps", [0, 300, 1500, 10**6])
def test_elimination_may_stop_at_any_budget(monkeypatch, only, steps):
    only("clauses")
    monkeypatch.setattr(clause_passes, "_STEPS", steps)
    for seed in range(200):
        assert_certified(
            damaged_circuit(seed, 5, 9) if seed % 2 else random_cnf(seed, 11, 3, 3), seed
        )


@pytest.mark.parametrize("literals", [150, 10**6])
def test_expansion_keeps_the_value_and_the_moves(monkeypatch, only, literals):
    only("clauses")
    monkeypatch.setattr(clause_passes, "_budget", lambda _: 0)
    monkeypatch.setattr(clause_passes, "_STEPS_PER_COPY", 1)
    monkeypatch.setattr(clause_passes, "_EXPANSION_LITERALS", literals)
    expanded = 0
    for seed in range(200):
        qbf = damaged_circuit(seed) if seed % 2 else random_cnf(seed, 11, 3, 2)
        assert_right(qbf, dualcnf.solve(qbf, engine="qdpllp"), seed)
        simpler, histories = clause_passes.simplify_clauses(qbf, spared_blocks=0)
        assert dualcnf.solve(simpler, simplify=False).value == brute_force(qbf), seed
        expanded += len(histories) > 1
    assert expanded > 30


def test_removing_guards_keeps_moves_and_strategies(only):
    only("guards")
    changed = 0
    for seed in range(400):
        qbf = guarded_circuit(seed)
        assert_certified(qbf, seed, recover="none" if seed % 2 else "gates")
        normal = dualcnf.reconstruct(qbf, recover="none").dcnf
        changed += len(clause_passes.remove_guards(qbf)[0].clauses.flat) < len(normal.clauses.flat)
    assert changed > 40


def test_guarded_gates_come_back():
    gates = [[4, -2, -3], [-4, 2], [-4, 3], [-5, 4, 2], [-5, -4, -2], [5, -4, 2], [5, 4, -2]]
    qbf = dualcnf.Qbf([("a", [1, 2, 3]), ("e", [4, 5])], [[*c, 1] for c in [*gates, [5, 3]]])
    assert dualcnf.reconstruct(qbf, recover="gates").report.recovered_clauses == 0
    bare, _ = clause_passes.remove_guards(qbf)
    assert dualcnf.reconstruct(bare, recover="gates").dcnf.residual() == [[1, 3, 5]]


@pytest.mark.parametrize("steps", [8000, 10**7])
def test_sweeping_may_stop_at_any_budget(monkeypatch, only, steps):
    only("sweep")
    monkeypatch.setattr(circuit_passes, "_SWEEP_STEPS", steps)
    for seed in range(150):
        assert_certified(damaged_circuit(seed, 3, 14), seed)


@pytest.mark.parametrize("equal", [True, False])
def test_sweeping_merges_equal_gates_and_no_others(equal):
    """Two orders of a parity; or one of them differs in a single row, which simulation misses."""
    circuit = Netlist()
    inputs = circuit.inputs("a", 6)
    left, right = inputs[0], inputs[-1]
    for a, b in zip(inputs[1:], inputs[-2::-1], strict=True):
        left, right = circuit.gate("xor", left, a), circuit.gate("xor", right, b)
    if not equal:
        right = circuit.any(right, circuit.all(*signed(Random(0), circuit.inputs("a", 40))))
    circuit.output = -circuit.gate("xor", left, right)
    dcnf = dualcnf.reconstruct(circuit.encode(False)).dcnf
    assert len(circuit_passes.simplify_circuit(dcnf).qbf.clauses) > 0
    assert (len(circuit_passes.sweep_circuit(dcnf).qbf.clauses) == 0) == equal
