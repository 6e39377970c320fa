from collections import Counter

import pytest
from formulas import MODES, damaged_circuit, guarded_circuit, render, small, tabled_circuit
from oracles import brute_force, depqbf, needs_depqbf

import dualcnf


@pytest.mark.parametrize("mode", MODES)
def test_the_dual_has_the_opposite_value(mode):
    values = set()
    for seed in range(250):
        qbf = small(seed)
        result = dualcnf.reconstruct(qbf, recover=mode, complete=seed % 2)
        values.add(value := brute_force(qbf))
        assert brute_force(result.dual()) != value, seed
        assert dualcnf.check(qbf, result.dcnf), seed
    assert values == {True, False}


@pytest.mark.parametrize("make", [guarded_circuit, tabled_circuit])
def test_guards_tables_and_groups_keep_the_value(make):
    values, seen = set(), Counter()
    for seed in range(300):
        qbf = make(seed)
        result = dualcnf.reconstruct(qbf, complete=seed % 2)
        values.add(value := brute_force(qbf))
        assert brute_force(result.dual()) != value, seed
        assert dualcnf.check(qbf, result.dcnf), seed
        assert dualcnf.check(qbf, result.report), seed
        seen.update(guard=result.report.guarded["variables"])
        seen.update(table=result.report.kinds["table"]["variables"])
    assert values == {True, False}
    assert seen["guard"] > 30
    assert seen["table"] > 100 or make is guarded_circuit


@needs_depqbf
def test_depqbf_confirms_larger_duals():
    values = set()
    for seed in range(80):
        qbf = damaged_circuit(seed, inputs=10, gates=60)
        values.add(value := depqbf(qbf))
        assert depqbf(dualcnf.reconstruct(qbf).dual()) != value, seed
    assert values == {True, False}


def test_output_is_deterministic():
    for seed in range(20):
        first, second = (dualcnf.reconstruct(damaged_circuit(seed, 10, 80)) for _ in range(2))
        assert render(first.dcnf) == render(second.dcnf)
