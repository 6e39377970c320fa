import io
import subprocess
from random import Random

import pytest
from formulas import INPUTS, MODES, damaged_circuit, expected, hard_cnf, parse, render, small
from oracles import brute_force, needs_depqbf, qdimacs

import dualcnf
from dualcnf import InputError, Qbf

TRACE = ["depqbf", "--trace", "--dep-man=simple", "--traditional-qcdcl", "--no-qbce-dynamic"]


def check(qbf, text):
    return dualcnf.check(qbf, io.StringIO(text))


def assert_certified(qbf, mode, label):
    options = {"engine": "qdpllp", "recover": mode, "simplify": False}
    solution = dualcnf.solve(qbf, proof=True, **options)
    verdict = dualcnf.check(qbf, solution.proof)
    assert verdict and f"is {solution.answer}" in verdict.message, (label, verdict)
    direct = dualcnf.solve(qbf, strategy=True, **options).strategy
    for strategy in (dualcnf.extract(qbf, solution.proof), direct):
        assert strategy.value == solution.value, label
        assert dualcnf.check(qbf, strategy), label
    return solution


@pytest.mark.parametrize("mode", MODES)
def test_every_answer_is_certified(mode):
    for seed in range(150):
        qbf = small(seed)
        assert assert_certified(qbf, mode, seed).value == brute_force(qbf)


def test_after_learning_and_minimisation():
    larger = [damaged_circuit(seed, inputs=8, gates=60) for seed in range(30)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 18) for seed in range(4)]):
        assert_certified(qbf, MODES[index % 4], index)


@pytest.mark.filterwarnings("ignore::dualcnf.HeaderWarning")
def test_samples():
    for name, result, _ in expected("dimacs", ".cnf"):
        if result != "error":
            assert assert_certified(dualcnf.read(INPUTS / name), MODES[3], name).answer == result


def test_kbkf_has_a_small_certificate():
    qbf = dualcnf.generate("kbkf", 100)
    solution = assert_certified(qbf, MODES[3], "kbkf")
    assert "long-distance" in dualcnf.check(qbf, solution.proof).message
    assert dualcnf.extract(qbf, solution.proof).gates <= 300
    assert dualcnf.solve(qbf, strategy=True).strategy.gates <= 300


@needs_depqbf
@pytest.mark.parametrize("flags", [[], ["--long-dist-res"]])
def test_depqbf_traces(flags):
    values = set()
    for seed in range(80):
        qbf = small(seed) if seed % 4 else damaged_circuit(seed, inputs=6, gates=25)
        if not dualcnf.reconstruct(qbf).report.clauses:
            continue  # DepQBF's trace then cites a step that it never printed
        run = subprocess.run([*TRACE, *flags], input=qdimacs(qbf), text=True, capture_output=True)
        assert check(qbf, run.stdout), seed
        strategy = dualcnf.extract(qbf, io.StringIO(run.stdout))
        assert strategy.value == (run.returncode == 10)
        assert dualcnf.check(qbf, strategy), seed
        values.add(strategy.value)
    assert values == {True, False}


# ∃1 ∀2 ∃3: false, by merging 2 under the pivot 1.
MERGE = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-1, -2, 3], [-3], [2, -2]])
STEPS = {1: "1 2 3 0", 2: "-1 -2 3 0", 3: "-3 0", 4: "2 -2 3 0 1 2", 5: "0 4 3"}


def qrp(steps, result="UNSAT"):
    return "p qrp 3 3\n" + "".join(f"{i} {s} 0\n" for i, s in steps.items()) + f"r {result}\n"


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({}, "valid: the formula is false, by long-distance"),
        ({1: "1 3 0"}, "step 1 is no clause"),
        ({1: "1 2 7 0"}, "step 1 has 7"),
        ({5: "0 4", 4: "2 -2 0"}, "step 4 is no clause"),
        ({4: "2 3 0 1 2"}, "step 4 drops a literal of 2"),
        ({4: "3 0 1 2"}, "step 4 drops a literal of 2"),
        ({4: "2 -2 0 1 2"}, "step 4 drops a literal of 3"),
        ({4: "1 2 -2 3 0 1 2"}, "step 4 has a literal of 1"),
        ({4: "2 -2 3 0 1 1"}, "step 4 has antecedents with no pivot"),
        ({4: "2 -2 3 0 1 5"}, "step 4 uses 5"),
        ({4: "2 -2 3 0 1 2 3"}, "step 4 has more than two"),
        ({5: "2 -2 0 4 3"}, "no step is empty"),
    ],
)
def test_the_first_bad_step_is_named(changes, finding):
    assert finding in str(check(MERGE, qrp(STEPS | changes)))


def test_a_merge_outside_the_pivot_is_rejected():
    true = Qbf([("a", [2]), ("e", [1, 3])], MERGE.clauses)
    assert brute_force(true)
    assert "step 4" in check(true, qrp(STEPS)).message


def test_an_initial_cube_must_satisfy_the_clauses():
    false = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3], [-1, 2, 3]])
    assert "does not satisfy" in check(false, qrp({1: "0"}, "SAT")).message
    # An outer existential that the cube leaves out cannot help: it is chosen before 2.
    false = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3], [-1, -2, 3]])
    assert not check(false, qrp({1: "2 0", 2: "-2 0", 3: "0 1 2"}, "SAT"))


def test_a_proof_of_another_formula_is_rejected():
    for seed in range(100):
        qbf, random = small(seed), Random(seed)
        solution = dualcnf.solve(qbf, proof=True)
        clauses = [[random.choice((x, x, x, -x)) for x in clause] for clause in qbf.clauses]
        for other in (Qbf(qbf.prefix, clauses), Qbf(qbf.prefix.flipped(), qbf.clauses)):
            if brute_force(other) != solution.value:
                assert not dualcnf.check(other, solution.proof), seed


def test_damaged_proofs_never_certify_a_losing_strategy():
    random, rejected = Random(0), 0
    for seed in range(300):
        qbf = small(seed)
        words = render(dualcnf.solve(qbf, proof=True).proof).replace("\n", " \n ").split(" ")
        at = random.choice([i for i, word in enumerate(words) if word.lstrip("-").isdigit()])
        words[at] = random.choice(["", str(-int(words[at])), str(int(words[at]) + 1)])
        try:
            strategy = dualcnf.extract(qbf, io.StringIO(" ".join(words)))
        except InputError:
            rejected += 1
        else:
            assert dualcnf.check(qbf, strategy), seed
    assert rejected > 200


def test_every_truncation_is_an_error():
    qbf = parse((INPUTS / "clean.qdimacs").read_text())
    text = render(dualcnf.solve(qbf, proof=True).proof)
    for length in range(len(text) - 1):
        with pytest.raises(InputError):
            check(qbf, text[:length])


def test_a_deep_proof():
    size = 100_000
    qbf = Qbf([], [[1], *([-v, v + 1] for v in range(1, size)), [-size]])
    assert dualcnf.check(qbf, dualcnf.solve(qbf, proof=True, recover="none").proof)


def test_an_attached_dcnf_with_lines_longer_than_a_chunk():
    qbf = Qbf([("a", range(1, 100_000)), ("e", [100_000])], [[1, 100_000]])
    assert dualcnf.check(qbf, dualcnf.solve(qbf, proof=True, engine="qdpllp").proof)
