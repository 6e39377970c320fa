from random import Random

import pytest
from answers import assert_right
from formulas import MODES, damaged_circuit, hard_cnf, nested_circuit, small
from oracles import depqbf, needs_depqbf, qdimacs

import dualcnf
from dualcnf.engines import abstraction
from dualcnf.modelling.families.encoding import Netlist, scramble

LIGHT = {f"pass.{name}": False for name in ("sweep", "quantify", "clauses", "expand")}


def abstract(formula, **options):
    return dualcnf.solve(formula, engine="abstraction", **{"simplify": False} | options)


@pytest.mark.parametrize("mode", MODES)
def test_every_answer_is_right_and_certified(mode):
    for seed in range(150):
        qbf = small(seed)
        solution = abstract(qbf, recover=mode, strategy=True, simplify=seed % 5 == 0)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed


@pytest.mark.parametrize("moves", ["constants", "equations", "functions"])
def test_each_kind_of_move(moves):
    options = {f"abstraction.{name}": name == moves for name in ("equations", "functions")}
    for seed in range(200):
        qbf = nested_circuit(seed) if seed % 2 else damaged_circuit(seed, 6, 14)
        solution = abstract(qbf, strategy=True, options=options)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed


def test_a_solver_that_is_emptied_all_the_time(monkeypatch):
    narrow, differed = {"abstraction.widen": False}, 0
    for seed in range(40):
        qbf = hard_cnf(seed, 8)
        monkeypatch.setattr(abstraction, "PATIENCE", 10**6)
        never = abstract(qbf, strategy=True, options=narrow)
        monkeypatch.setattr(abstraction, "PATIENCE", 0)
        solution = abstract(qbf, strategy=True, options=narrow)
        assert solution.value == never.value, seed
        assert dualcnf.check(qbf, solution.strategy), seed
        differed += solution.statistics != never.statistics
    assert differed


@pytest.mark.parametrize("patience", [0, 0.007])  # widening starts at once, or after two calls
def test_widened_moves_are_legal(patience, monkeypatch):
    monkeypatch.setattr(abstraction, "PATIENCE", patience)
    for seed in range(300):
        qbf = (nested_circuit(seed), damaged_circuit(seed, 8, 14), hard_cnf(seed, 6))[seed % 3]
        solution = abstract(qbf, strategy=True)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy), seed


def guarded_3cnf(seed):
    random, outer, inner = Random(seed), range(1, 31), range(31, 67)
    clauses = [
        [sign * x, *(y * random.choice([1, -1]) for y in random.sample(inner, 3))]
        for x in outer
        for sign in (1, -1) * 3
    ]
    return dualcnf.Qbf([("a", outer), ("e", inner)], clauses)


def test_widened_moves_save_refinements(monkeypatch):
    monkeypatch.setattr(abstraction, "PATIENCE", 0.1)
    qbf = guarded_3cnf(0)
    wide = abstract(qbf, strategy=True)
    narrow = abstract(qbf, options={"abstraction.widen": False})
    assert dualcnf.check(qbf, wide.strategy)
    assert wide.value == narrow.value
    assert 2 * wide.statistics["refinements"] < narrow.statistics["refinements"]


def test_a_trimmed_strategy_still_wins_and_is_smaller(monkeypatch):
    gates = {0: 0, 100: 0}
    formulas = [damaged_circuit(seed, 8, 30) for seed in range(100)]
    formulas += [*(hard_cnf(seed, 12) for seed in range(8)), guarded_3cnf(1)]
    for index, qbf in enumerate(formulas):
        for budget in gates:
            monkeypatch.setattr(abstraction, "TRIMMING", budget)
            strategy = abstract(qbf, strategy=True).strategy
            assert dualcnf.check(qbf, strategy), index
            gates[budget] += strategy.gates
    assert gates[100] < gates[0]


def test_looking_ahead_by_copies(monkeypatch):
    """A strategy takes a second run if the loser had copies."""
    again, engine = [], abstraction.abstraction

    def watched(stage, job, known=None):
        again.append(known)
        return engine(stage, job, known)

    monkeypatch.setattr(abstraction, "abstraction", watched)
    for seed in range(400):
        qbf = nested_circuit(seed) if seed % 2 else damaged_circuit(seed, 8, 14)
        assert_right(qbf, solution := abstract(qbf, strategy=True), seed)
        assert dualcnf.check(qbf, solution.strategy), seed
    assert set(again) == {None, False, True}


@pytest.mark.parametrize("bits", [64, 256])
def test_a_wide_maximum_takes_few_refinements(bits):
    circuit = Netlist()
    a, b, y = (circuit.inputs(quantifier, bits) for quantifier in "aae")

    def at_least(other):
        holds = circuit.any(y[0], -other[0])
        for p, q in zip(y[1:], other[1:], strict=True):
            holds = circuit.any(circuit.all(p, -q), circuit.all(circuit.any(p, -q), holds))
        return holds

    def equal(other):
        return circuit.all(*(-circuit.gate("xor", p, q) for p, q in zip(y, other, strict=True)))

    circuit.output = circuit.all(at_least(a), at_least(b), circuit.any(equal(a), equal(b)))
    qbf = scramble(circuit.encode(False), Random(bits))
    solution = abstract(qbf, strategy=True, simplify=True, options=LIGHT)
    assert solution.statistics["refinements"] < 2 * bits
    assert dualcnf.check(qbf, solution.strategy)


@needs_depqbf
def test_against_depqbf():
    larger = [damaged_circuit(seed, inputs=8, gates=60) for seed in range(60)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 15) for seed in range(4)]):
        solution = abstract(qbf, strategy=True)
        assert solution.value == depqbf(qbf), index
        assert dualcnf.check(qbf, solution.strategy), index


def test_limits_and_proofs(cli):
    hard = hard_cnf(0, 600)
    assert abstract(hard, timeout=0.1).reason == "out of time"
    # In a process of its own, since this one may have freed more than it would need.
    run = cli("solve", "-", "--engine", "abstraction", "--memory", 1, stdin=qdimacs(hard))
    assert run.stdout.startswith("c out of memory")
    with pytest.raises(dualcnf.DualcnfError, match="no proof"):
        abstract(hard, proof=True)
