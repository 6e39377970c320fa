import io
from random import Random

import pytest
from answers import assert_right
from formulas import MODES, damaged_circuit, hard_cnf, render, small
from oracles import depqbf, needs_depqbf

import dualcnf
from dualcnf.engines import expansion, expansion_evidence


def expand(formula, **options):
    return dualcnf.solve(formula, engine="expansion", **{"simplify": False} | options)


@pytest.mark.parametrize("mode", MODES)
def test_every_answer_is_right_and_certified(mode):
    for seed in range(150):
        qbf = small(seed)
        solution = expand(qbf, recover=mode, proof=True)
        assert_right(qbf, solution, seed)
        verdict = dualcnf.check(qbf, solution.proof)
        assert f"is {solution.answer}, by ∀Exp+Res" in verdict.message, (seed, verdict)
        direct = expand(qbf, recover=mode, strategy=True, simplify=seed % 2).strategy
        for strategy in (dualcnf.extract(qbf, solution.proof), direct):
            assert dualcnf.check(qbf, strategy), seed


@pytest.mark.parametrize(("detour", "simulated"), [(0, 0), (0, 10**11), (10**6, 0)])
def test_each_way_to_a_strategy(detour, simulated, monkeypatch):
    monkeypatch.setattr(expansion_evidence, "DETOUR", detour)
    monkeypatch.setattr(expansion, "SIMULATED", simulated)
    for seed in range(150):
        qbf = small(seed) if seed % 3 else damaged_circuit(seed, inputs=8, gates=14)
        assert_right(qbf, solution := expand(qbf, strategy=True), seed)
        assert dualcnf.check(qbf, solution.strategy), seed


@pytest.mark.parametrize("outer", ["a", "e"])
def test_two_blocks_need_no_proof(outer, monkeypatch):
    monkeypatch.setattr("dualcnf.engines.expansion_proof.refute_expansion", None)
    monkeypatch.setattr(expansion_evidence, "DETOUR", 0)
    for seed in range(40):
        random = Random(seed)
        clauses = [
            [
                v * random.choice([1, -1])
                for v in (random.randint(1, 4), *random.sample([5, 6, 7], 2))
            ]
            for _ in range(6)
        ]
        qbf = dualcnf.Qbf([(outer, [1, 2, 3, 4]), ("ae"[outer == "a"], [5, 6, 7])], clauses)
        solution = expand(qbf, recover="none", strategy=True)
        assert dualcnf.check(qbf, solution.strategy), seed


@needs_depqbf
def test_against_depqbf():
    larger = [damaged_circuit(seed, inputs=8, gates=60) for seed in range(40)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 15) for seed in range(4)]):
        solution = expand(qbf, strategy=True)
        assert solution.value == depqbf(qbf), index
        assert dualcnf.check(qbf, solution.strategy), index


@pytest.mark.parametrize("shuffle", [False, True])
def test_qparity_has_a_small_certificate(shuffle):
    qbf = dualcnf.generate("qparity", 60, shuffle=shuffle)
    solution = expand(qbf, proof=True, strategy=True)
    for strategy in (solution.strategy, dualcnf.extract(qbf, io.StringIO(render(solution.proof)))):
        assert strategy.gates <= 3000
        assert dualcnf.check(qbf, strategy)


def test_limits():
    hard = dualcnf.generate("equality", 400)
    assert expand(hard, timeout=0.1).reason == "out of time"
    assert expand(hard, memory=1, timeout=120).reason == "out of memory"
