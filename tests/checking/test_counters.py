"""The bounds by which `check` confirms a report's long constraints."""

from itertools import count, product
from random import Random

import pytest
from pysat.card import CardEnc, EncType

import dualcnf
from dualcnf.checking import constraints
from dualcnf.checking.counters import bounds
from dualcnf.core.sat import find_model


def test_bounds_against_brute_force():
    for seed in range(300):
        random = Random(seed)
        literals = [sign * v for v in range(1, 8) for sign in (1, -1)]
        clauses = [random.sample(literals, random.randint(1, 3)) for _ in range(seed % 12)]
        inputs = random.choices(literals, k=4)
        worlds = map(set, product(*((v, -v) for v in range(1, 8))))
        models = [each for each in worlds if not any(map(each.isdisjoint, clauses))]
        low, high = bounds(inputs, clauses)
        assert all(low <= sum(x in model for x in inputs) <= high for model in models), seed


def test_the_counter_for_the_solver():
    for least, true in product(range(6), product((1, -1), repeat=5)):
        units = [[sign * v] for v, sign in enumerate(true, 1)]
        clauses = [*units, *constraints._at_least(least, [1, 2, 3, 4, 5], count(6))]
        assert (find_model(clauses) is not None) == (true.count(1) >= least)


@pytest.mark.parametrize(
    ("encoding", "bound"), [("seqcounter", 1), ("ladder", 1), ("bitwise", 1), ("seqcounter", 3)]
)
def test_long_chains_need_no_solver(monkeypatch, encoding, bound):
    cnf = CardEnc.atmost(range(1, 1001), bound, encoding=getattr(EncType, encoding))
    qbf = dualcnf.Qbf([], Random(0).sample(cnf.clauses, len(cnf.clauses)))
    report = dualcnf.reconstruct(qbf).report
    report.constraints[0]["at_most"] -= 1
    assert not dualcnf.check(qbf, report)
    report.constraints[0]["at_most"] += 1
    monkeypatch.setattr(constraints, "find_model", None)
    assert dualcnf.check(qbf, report)
