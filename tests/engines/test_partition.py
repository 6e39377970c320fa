"""Partition search on formulas that take it many cubes. `test_minimax.py` has the small ones."""

import pytest
from formulas import hard_cnf, pigeons
from oracles import depqbf, needs_depqbf

import dualcnf
from dualcnf.engines import partition

SETTINGS = {"engine": "partition", "simplify": False, "recover": "none"}


def test_one_block_that_needs_restarts_and_forgetting():
    full = pigeons(7)
    assert dualcnf.solve(full, **SETTINGS).value is False
    assert dualcnf.solve(dualcnf.Qbf([], list(full.clauses)[1:]), **SETTINGS).value is True


@needs_depqbf
@pytest.mark.parametrize("patience", [1, 0])
def test_the_rules_that_the_answer_rests_on_win(patience, monkeypatch):
    monkeypatch.setattr(partition, "PATIENCE", patience)
    values = set()
    for seed in range(30):
        qbf = hard_cnf(seed, 24)
        solution = dualcnf.solve(qbf, strategy=True, **SETTINGS)
        assert solution.value == depqbf(qbf), seed
        assert dualcnf.check(qbf, solution.strategy), seed
        values.add(solution.value)
    assert values == {False, True}


def test_local_search_saves_cubes(monkeypatch):
    """No walk saves all of a cube, so at 1 there is only a trial now and then."""
    cubes = {1: 0, 0: 0}
    for seed in range(6):
        qbf, values = hard_cnf(seed, 39), set()
        for gain in cubes:
            monkeypatch.setattr(partition, "LEAST_GAIN", gain)
            solution = dualcnf.solve(qbf, **SETTINGS)
            cubes[gain] += solution.statistics["refinements"]
            values.add(solution.value)
        assert len(values) == 1, seed
    assert cubes[0] < 0.8 * cubes[1]
