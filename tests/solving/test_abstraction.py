import pytest
from answers import assert_right
from formulas import MODES, damaged_circuit, hard_cnf, small
from oracles import depqbf, needs_depqbf

import dualcnf


def abstract(formula, **options):
    return dualcnf.solve(formula, engine="abstraction", **{"simplify": False} | options)


@pytest.mark.parametrize("mode", MODES)
def test_every_answer_is_right_and_certified(mode):
    for seed in range(150):
        qbf = small(seed)
        solution = abstract(qbf, recover=mode, strategy=True, simplify=seed % 5 == 0)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed


@needs_depqbf
def test_against_depqbf():
    larger = [damaged_circuit(seed, inputs=8, gates=60) for seed in range(60)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 15) for seed in range(4)]):
        solution = abstract(qbf, strategy=True)
        assert solution.value == depqbf(qbf), index
        assert dualcnf.check(qbf, solution.strategy), index


def test_limits_and_proofs():
    hard = dualcnf.generate("equality", 400)
    assert abstract(hard, timeout=0.1).reason == "out of time"
    assert abstract(hard, memory=1, timeout=120).reason == "out of memory"
    with pytest.raises(dualcnf.DualcnfError, match="no proof"):
        abstract(hard, proof=True)
