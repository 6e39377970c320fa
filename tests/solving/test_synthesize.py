import runpy
import shutil
import subprocess
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from commands import assert_refused
from formulas import small
from oracles import brute_force

import dualcnf
from dualcnf import Builder, InputError, Qbf
from dualcnf.core.options import Options
from dualcnf.solving import synthesize
from dualcnf.solving.tidy import swept, tidy

ABC = shutil.which("berkeley-abc") or shutil.which("abc")
NAMES = ["module", "a b", 'x"); import os #', "`define", "/*é\\", "n5", "result", "%20"]


def specification(seed):
    qbf = small(seed)
    variables = [v for _, block in qbf.prefix for v in block]
    cut = Random(seed).randint(0, min(5, len(variables)))
    return Qbf([("a", variables[:cut]), ("e", variables[cut:])], qbf.clauses), variables[:cut]


def is_right(qbf, inputs, functions):
    for moves in product(*((v, -v) for v in inputs)):
        play = {*moves, *functions.evaluate(moves)}
        if any(map(play.isdisjoint, qbf.clauses)) and brute_force(qbf, moves):
            return False
    return True


@pytest.mark.parametrize("contender", range(len(synthesize._PLAN)))
def test_against_brute_force(contender, monkeypatch):
    monkeypatch.setattr(synthesize, "_PLAN", [synthesize._PLAN[contender]])
    for seed in range(150):
        qbf, inputs = specification(seed)
        functions = dualcnf.synthesize(qbf)
        assert functions.inputs == inputs, seed
        assert is_right(qbf, inputs, functions), seed


def test_the_checker_agrees_with_brute_force():
    verdicts = []
    for seed in range(200):
        qbf, inputs = specification(seed)
        functions = dualcnf.synthesize(qbf)
        for variable in functions.outputs[: seed % 3][-1:]:
            flipped = {variable: functions._outputs[variable] ^ 1}
            functions = replace(functions, _outputs=functions._outputs | flipped)
        verdicts.append(bool(dualcnf.check(qbf, functions)))
        assert verdicts[-1] == is_right(qbf, inputs, functions), seed
    assert 20 < sum(verdicts) < 190


def test_a_tautology_does_not_determine_an_output():
    prefix = [("a", [1]), ("e", [2])]
    always_false = dualcnf.synthesize(Qbf(prefix, [[-2]]))
    verdict = dualcnf.check(Qbf(prefix, [[2, -2], [1, 2]]), always_false)
    assert not verdict and "fail where other outputs succeed" in verdict.message


def oddly_named():
    f = Builder()
    a, b, c, d = f.forall(*NAMES[:4])
    x = f.forall("x", width=3)
    p, q, r, s = f.exists(*NAMES[4:])
    y = f.exists("y", width=2)
    return f.build((p == a ^ b) & (q == c & ~d) & r & (s == a) & (y + y == x))


def test_the_python_module_is_the_same_function(tmp_path):
    functions = dualcnf.synthesize(oddly_named())
    dualcnf.write(functions, tmp_path / "f.py")
    module = runpy.run_path(tmp_path / "f.py")
    assert "os" not in module
    for *bits, x in product(*[(False, True)] * 4, range(8)):
        moves = dict(zip(NAMES, bits, strict=False), x=x)
        assert module["strategy"](moves) == functions(moves)
        assert x % 2 or functions(moves)["y"] == x // 2


@pytest.mark.skipif(not ABC, reason="ABC is not installed")
@pytest.mark.parametrize("synthesised", [True, False])
def test_abc_finds_the_verilog_equivalent(tmp_path, synthesised):
    game = dualcnf.generate("tictactoe", 3)
    found = dualcnf.solve(game, strategy=True).strategy
    found = dualcnf.synthesize(oddly_named()) if synthesised else found
    other = replace(found, _outputs=found._outputs | {found.outputs[0]: 2})
    for name, functions in (("f.v", found), ("f.aig", found), ("other.aig", other)):
        dualcnf.write(functions, tmp_path / name)
    for name, equal in (("f.aig", True), ("other.aig", False)):
        command = [ABC, "-c", f"cec {'-n' * synthesised} f.v {name}"]
        said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
        assert ("Networks are equivalent" if equal else "NOT EQUIVALENT") in said, said


@pytest.mark.parametrize("name", ["f.aag", "f.aig"])
def test_a_file_keeps_its_claim(tmp_path, name):
    circuit = oddly_named()
    dualcnf.write(dualcnf.synthesize(circuit), path := tmp_path / name)
    assert "wherever any outputs do" in dualcnf.check(circuit, path).message
    with pytest.raises(InputError, match="synthesised"):
        dualcnf.Game(circuit, path)


def test_the_commands(cli, tmp_path):
    (tmp_path / "in.qdimacs").write_text("p cnf 3 3\na 1 2 0\ne 3 0\n1 2 0\n1 3 0\n-1 -3 0\n")
    for style in ("caqe", "qbfcert"):
        assert cli("synthesize", "in.qdimacs", "-o", "f.aag", "--style", style).returncode == 0
        assert cli("check", "in.qdimacs", "f.aag").returncode == 0
    unmarked = (tmp_path / "f.aag").read_text().partition("c\n")[0]
    assert cli("check", "in.qdimacs", "-", stdin=unmarked).returncode == 1
    assert cli("check", "in.qdimacs", "-", "--synthesis", stdin=unmarked).returncode == 0
    three = "p cnf 3 1\ne 1 0\na 2 0\ne 3 0\n1 2 3 0\n"
    assert_refused(cli("synthesize", "-", "-o", "no.v", stdin=three), "<stdin>", "∃1 ∀1 ∃1")
    assert cli("synthesize", "in.qdimacs", "-o", "no.v", "--timeout", 0).returncode == 3
    assert not (tmp_path / "no.v").exists()


def test_sweeping_merges_gates_and_keeps_dependencies():
    f = Builder()
    a, b, c = f.forall("a", "b", "c")
    p, q = f.exists("p", "q")
    twice = f.build((p == a & (b | c)) & (q == a & b | a & c))
    assert dualcnf.synthesize(twice, options={"pass.sweep": False}).gates == 2
    # The first gate equals the second, but reads 3, which is played after 4.
    late = dualcnf.Strategy(True, [1, 2, 3], [2, 6, 2, 7, 9, 11, 13, 4, 2, 4], {4: 16, 5: 14})
    qbf = Qbf([("a", [1, 2]), ("e", [4]), ("a", [3]), ("e", [5])], [[4, -1, -2], [5, -4]])
    assert dualcnf.check(qbf, swept(late, Options()))


def test_rewriting_keeps_each_function_and_reads_nothing_later():
    saved = 0
    for seed in range(60):
        random, gates, last = Random(seed), [], list(range(7))
        for node in range(7, 70):
            gates += (edges := [random.randrange(2 * node) for _ in "ab"])
            last.append(max(last[edge >> 1] for edge in edges))
        outputs = {v: random.randrange(70, 140) for v in range(7, 17)}
        old = dualcnf.Strategy(True, list(range(1, 7)), gates, outputs)
        new = tidy(old, Options())
        saved += swept(old, Options()).gates - new.gates
        for signs in product((1, -1), repeat=6):
            moves = [sign * v for v, sign in enumerate(signs, 1)]
            assert new.evaluate(moves) == old.evaluate(moves), seed
        reads = [0, *new.inputs]
        for _, a, b in new._each_gate():
            reads.append(max(reads[a >> 1], reads[b >> 1]))
        assert all(reads[new._outputs[v] >> 1] <= last[e >> 1] for v, e in outputs.items()), seed
    assert saved > 30


@pytest.mark.parametrize(("width", "most"), [(16, 59), (8, 60)])
def test_strategies_for_words_are_small(width, most):
    f = Builder()
    a, b, x = *f.forall("a", "b", width=width), f.exists("x", width=width)
    larger = (x >= a) & (x >= b) & ((x == a) | (x == b))
    formula = f.build((x + b)[:width] == 0 if width == 16 else larger)
    strategy = dualcnf.solve(formula, strategy=True, jobs=1).strategy
    assert strategy.gates <= most and dualcnf.check(formula, strategy)
