"""Undoing a preprocessor, whose two techniques are written out again here."""

from random import Random

import pytest
from answers import assert_right
from formulas import damaged_circuit, nested_circuit, small
from games import lifted_domineering
from simplifications import NOTHING, assert_kept, assert_round_trip

import dualcnf
from dualcnf.preprocessing import stage

COMPLETE = NOTHING | {"pass.complete": True}


@pytest.fixture(autouse=True)
def whatever_is_recovered(monkeypatch):
    monkeypatch.setattr(stage, "WHOLE", 2)


def preprocessed(qbf, random, share=0.5):
    """Some innermost existentials are eliminated, and clauses that are blocked on others go."""
    clauses = {frozenset(clause) for clause in qbf.clauses}
    quantifier, block = list(qbf.prefix)[-1]
    for v in random.sample(block, len(block)) if quantifier == "e" else ():
        ours, theirs = ([c for c in clauses if x in c] for x in (v, -v))
        resolvents = {(a, b): (a - {v}) | (b - {-v}) for a in ours for b in theirs}
        resolvents = {pair: c for pair, c in resolvents.items() if c.isdisjoint(-x for x in c)}
        if random.random() < share and len(resolvents) < 60:
            clauses = clauses.difference(ours, theirs).union(resolvents.values())
        else:
            clauses -= set(ours) - {a for a, _ in resolvents}
    return dualcnf.Qbf(qbf.prefix, sorted(map(sorted, clauses)))


def hidden(seed):
    make = (damaged_circuit, nested_circuit, small)[seed % 3]
    return preprocessed(make(seed), Random(seed), share=0.3)


def test_answers_and_certificates_are_for_the_input():
    changed = 0
    for seed in range(300):
        qbf, options = hidden(seed), COMPLETE | {"pass.factor": seed % 2 == 1}
        solution = dualcnf.solve(qbf, engine="abstraction", strategy=True, options=options)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed
        changed += solution.passes[0]["before"] != solution.passes[0]["after"]
    assert changed > 60


def test_histories_and_kept_variables():
    for seed in range(100):
        assert_round_trip(hidden(seed), seed, options=COMPLETE)
        assert_kept(hidden(seed), Random(seed), options=COMPLETE)


def test_a_circuit_comes_back():
    f = dualcnf.Builder()
    a, b = f.forall("a", "b", width=6)
    circuit = f.build((a + b > 9) ^ (a < b) ^ ((a & b) == 5))
    qbf = preprocessed(circuit, Random(0))
    passes = dualcnf.solve(qbf, engine="abstraction", options=COMPLETE).passes
    assert passes[0]["before"]["inputs"] > passes[0]["after"]["inputs"] == 12


def test_a_product_becomes_two_gates():
    left, right = [[1, 2], [3, -4], [5, 6]], [[7, 8], [-9, 10], [11, 12], [-7, 13]]
    qbf = dualcnf.Qbf([], [a + b for a in left for b in right])
    options = NOTHING | {"pass.factor": True}
    (figures,) = dualcnf.solve(qbf, engine="minimax", recover="none", options=options).passes
    assert (figures["before"]["wires"], figures["after"]["wires"]) == (60, 23)


def test_bdds_take_a_game_as_small_conjuncts():
    game = preprocessed(lifted_domineering(3, 3), Random(0))
    solution = dualcnf.solve(game, engine="bdd", recover="gates", simplify=False, strategy=True)
    assert solution.value is True and dualcnf.check(game, solution.strategy)
