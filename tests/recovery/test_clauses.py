"""The clause pass by itself, since the circuit pass leaves it little to do on small formulas."""

import pytest
from answers import assert_right
from formulas import damaged_circuit, random_cnf

import dualcnf
from dualcnf.recovery import simplify
from dualcnf.solving import solve


@pytest.mark.parametrize("steps", [0, 300, 1500, 10**6])
def test_stopping_at_any_budget_keeps_moves_and_strategies(monkeypatch, steps):
    monkeypatch.setattr(solve, "ALL_PASSES", ("clauses",))
    monkeypatch.setattr(simplify, "_STEPS", steps)
    for seed in range(300):
        qbf = damaged_circuit(seed, 5, 9) if seed % 2 else random_cnf(seed, 11, 3, 3)
        solution = dualcnf.solve(qbf, engine="qdpllp", strategy=True)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed


def test_a_majority_gate_is_found_by_its_meaning():
    clauses = [[s * 4, -s * a, -s * b] for a, b in [(1, 2), (1, 3), (2, 3)] for s in (1, -1)]
    qbf = dualcnf.Qbf([("a", [1, 2, 3]), ("e", [4])], [*clauses, [4, 1]])
    assert dualcnf.reconstruct(qbf, recover="gates").report.recovered_clauses == 0
    result = dualcnf.reconstruct(qbf, recover="semantic")
    assert result.report.kinds["table"] == {"variables": 1, "clauses": 6}
    assert dualcnf.check(qbf, result.dcnf)
