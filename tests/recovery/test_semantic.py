"""Definitions that no pattern fits."""

from random import Random

import pytest
from formulas import signed

import dualcnf


def test_a_majority_gate_is_found_by_its_truth_table():
    clauses = [[s * 4, -s * a, -s * b] for a, b in [(1, 2), (1, 3), (2, 3)] for s in (1, -1)]
    qbf = dualcnf.Qbf([("a", [1, 2, 3]), ("e", [4])], [*clauses, [4, 1]])
    result = dualcnf.reconstruct(qbf, recover="semantic")
    assert result.report.kinds["table"] == {"variables": 1, "clauses": 6}
    assert dualcnf.check(qbf, result.dcnf)


def decision_list(random, tests):
    """The clauses of variable 99 as a chain of if-then-else, over twice that many inputs."""
    conditions = signed(random, range(1, tests + 1))
    clauses = []
    for at, value in enumerate(signed(random, range(tests + 1, 2 * tests + 2))):
        guard = [*conditions[:at], *(-c for c in conditions[at : at + 1])]
        clauses += [[99, -value, *guard], [-99, value, *guard]]
    return clauses


@pytest.mark.parametrize("damage", ["none", "a case is open", "two cases clash"])
def test_a_wide_function_is_found_if_it_is_one(damage):
    for seed in range(10):
        random = Random(seed)
        clauses = decision_list(random, 14)  # the last case is too rare for simulation
        if damage == "a case is open":
            clauses.pop()
        elif damage == "two cases clash":
            clauses[-1].pop()
        users = [[99, 30, 31], [-99, 32, -clauses[0][-1]]]
        qbf = dualcnf.Qbf([("a", range(1, 33)), ("e", [99])], clauses + users)
        result = dualcnf.reconstruct(qbf, recover="semantic")
        assert dualcnf.check(qbf, result.dcnf), seed
        assert result.report.kinds["wide"]["clauses"] == (30 if damage == "none" else 0), seed
