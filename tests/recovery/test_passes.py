"""Each pass by itself, since the others leave it little to do on small formulas."""

from random import Random

import pytest
from answers import assert_right
from formulas import damaged_circuit, guarded_circuit, nested_circuit, random_cnf, signed, small
from oracles import brute_force
from simplifications import TECHNIQUES, only_techniques

import dualcnf
from dualcnf.core.options import TABLE
from dualcnf.modelling.families.encoding import Netlist

PASSES = [name.removeprefix("pass.") for name in TABLE if name.startswith("pass.")]
SWITCHES = [name for name, option in TABLE.items() if isinstance(option.default, bool)]


@pytest.fixture(autouse=True)
def whether_they_pay_or_not(monkeypatch):
    for name in ("clauses", "expand"):
        monkeypatch.setattr(f"dualcnf.preprocessing.passes.{name}.pays", lambda *_: True)


def only(name):
    return {f"pass.{each}": each == name for each in PASSES}


def assert_certified(qbf, seed, **options):
    solution = dualcnf.solve(qbf, engine="qdpllp", strategy=True, **options)
    assert_right(qbf, solution, seed)
    assert dualcnf.check(qbf, solution.strategy), seed
    return solution


@pytest.mark.parametrize("effort", [0, 3e-6, 1.5e-5, 1])
def test_elimination_may_stop_at_any_budget(effort):
    for seed in range(200):
        qbf = damaged_circuit(seed, 5, 9) if seed % 2 else random_cnf(seed, 11, 3, 3)
        assert_certified(qbf, seed, options=only("clauses") | {"effort": effort})


@pytest.mark.parametrize("literals", [150, 10**6])
@only_techniques(set(TECHNIQUES) - {"propagate"})
def test_expansion_keeps_moves_and_strategies(monkeypatch, literals):
    """With so little elimination, something is left to expand."""
    for name, value in {"_STEPS": 1, "_LITERALS": literals}.items():
        monkeypatch.setattr(f"dualcnf.preprocessing.passes.expand.{name}", value)
    options = only("expand") | {"clauses.blocked": False, "clauses.eliminate": False}
    expanded = 0
    for seed in range(200):
        qbf = damaged_circuit(seed) if seed % 2 else random_cnf(seed, 11, 3, 2)
        assert_certified(qbf, seed, options=options)
        results = [
            dualcnf.reconstruct(qbf, simplify=True, options=options | {"pass.expand": on}).dcnf
            for on in (True, False)
        ]
        assert dualcnf.solve(results[0], simplify=False).value == brute_force(qbf), seed
        expanded += results[0] != results[1]
    assert expanded > 30


def test_removing_guards_keeps_moves_and_strategies():
    changed = 0
    for seed in range(400):
        options = {"recover": "none" if seed % 2 else "gates", "options": only("guards")}
        (figures,) = assert_certified(guarded_circuit(seed), seed, **options).passes
        changed += figures["after"]["literals"] < figures["before"]["literals"]
    assert changed > 40


def test_any_switches_give_the_right_answer():
    for seed in range(300):
        random = Random(seed)
        options = {name: random.random() < 0.6 for name in SWITCHES}
        engine = random.choice(["qdpllp", "expansion", "abstraction"])
        qbf = (guarded_circuit if seed % 4 == 0 else small)(seed)
        solution = dualcnf.solve(qbf, engine=engine, strategy=seed % 2, options=options)
        assert_right(qbf, solution, seed)
        assert not solution.strategy or dualcnf.check(qbf, solution.strategy), seed


def test_inputs_that_a_subcircuit_determines():
    changed = 0
    for seed in range(200):
        (figures,) = assert_certified(nested_circuit(seed), seed, options=only("define")).passes
        changed += figures["after"]["inputs"] < figures["before"]["inputs"]
    assert changed > 100


def test_a_frame_axiom_is_a_definition():
    """5 is 3 or (1 and not 2), but its clauses also forbid that 2 and 3 both hold."""
    frame = [[-3, 5], [-2, -5], [-5, 1, 3], [5, -1, 2]]
    qbf = dualcnf.Qbf([("a", [1]), ("e", [2, 3, 5])], [*frame, [1, 2, 5], [-1, -3, -5]])
    options = only("define") | {"recover.table": False}
    result = dualcnf.reconstruct(qbf, recover="gates", simplify=True, options=options)
    assert result.report.passes[0]["after"]["inputs"] < result.report.passes[0]["before"]["inputs"]


def test_guarded_gates_come_back():
    gates = [[4, -2, -3], [-4, 2], [-4, 3], [-5, 4, 2], [-5, -4, -2], [5, -4, 2], [5, 4, -2]]
    qbf = dualcnf.Qbf([("a", [1, 2, 3]), ("e", [4, 5])], [[*c, 1] for c in [*gates, [5, 3]]])
    off = {"recover.guarded": False}
    assert dualcnf.reconstruct(qbf, recover="gates", options=off).report.recovered_clauses == 0
    bare = dualcnf.reconstruct(qbf, recover="gates", simplify=True, options=only("guards") | off)
    assert bare.dcnf.residual() == [[1, 3, 5]]


@pytest.mark.parametrize("effort", [3e-4, 1])
def test_sweeping_may_stop_at_any_budget(effort):
    for seed in range(150):
        assert_certified(
            damaged_circuit(seed, 3, 14), seed, options=only("sweep") | {"effort": effort}
        )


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
    simplified, swept = (
        dualcnf.reconstruct(
            circuit.encode(False), simplify=True, keep_moves=False, options=only(name)
        ).report.clauses
        for name in ("circuit", "sweep")
    )
    assert simplified > 0
    assert (swept == 0) == equal
