import shutil
import subprocess
from random import Random

import pytest
from answers import assert_right
from commands import assert_refused
from formulas import DATA, hard_cnf, render
from simplifications import TECHNIQUES, any_formula, any_options, only_techniques

import dualcnf

GAME, CIRCUIT = DATA / "tictactoe-3.qdimacs", DATA / "circuit-40.qdimacs"
LIGHT = [f"--option={name}=off" for name in ("simplify.decide", "pass.quantify", "pass.expand")]


def test_an_answer_and_a_certificate_come_back(cli):
    simpler = cli("simplify", GAME, "--history", "h", *LIGHT)
    assert (simpler.returncode, simpler.stderr[:15]) == (0, "c simplified in")
    answer = cli("solve", "--certificate", "small.aag", stdin=simpler.stdout).stdout
    assert cli("restore", GAME, "h", "-", stdin=answer).stdout == "s cnf 0 531 1674\n"
    for given, restored in (("-", "moves.out"), ("small.aag", "whole.aig")):
        assert cli("restore", GAME, "h", given, "-o", restored, stdin=answer).returncode == 0
        assert cli("check", GAME, restored).returncode == 0
    assert_refused(cli("restore", CIRCUIT, "h", "small.aag"), "h:1:", "another formula")


@pytest.mark.parametrize(("clauses", "code"), [("1 0\n2 0\n", 10), ("1 0\n-1 0\n", 20)])
def test_a_decided_formula(cli, clauses, code):
    run = cli("simplify", "-", stdin="p cnf 2 2\n" + clauses)
    assert run.returncode == code
    assert cli("solve", stdin=run.stdout).returncode == code


def test_a_circuit_is_written(cli, tmp_path):
    assert cli("simplify", GAME, "-o", "g.qcir", "--history", "h", *LIGHT).returncode == 0
    assert (tmp_path / "g.qcir").read_text().startswith("#QCIR")
    answer = cli("solve", "g.qcir").stdout
    assert dualcnf.check(GAME, cli("restore", GAME, "h", "-", stdin=answer).stdout.encode())


def test_the_output_repeats(cli):
    text = render(hard_cnf(0, 60))
    runs = [cli("simplify", "-", "--effort", "0.01", stdin=text) for _ in range(2)]
    assert runs[0].stdout == runs[1].stdout != ""


def test_a_limit_gives_the_best_so_far(cli):
    run = cli("simplify", GAME, "--timeout", "1e-6", "--history", "h")
    assert (run.returncode, "out of time" in run.stderr) == (0, True)
    assert dualcnf.solve(run.stdout.encode()).value is False


def test_keep(cli):
    text = "p cnf 4 3\n1 2 0\n2 3 0\n-2 4 0\n"
    run = cli("simplify", "-", "--keep", "1-2,4", stdin=text)
    assert sorted(map(sorted, dualcnf.read(run.stdout.encode()).clauses)) == [[-2, 4], [1, 2]]
    assert_refused(cli("simplify", "-", "--keep", "9", stdin=text), "cannot keep 9")


def test_the_history_of_a_dcnf(cli):
    assert_refused(cli("reconstruct", GAME, "--history", "h"), "--simplify")
    assert_refused(cli("simplify", GAME, "--history", "-"), "needs a file")
    dcnf = cli("reconstruct", GAME, "--simplify", "--history", "h").stdout
    restored = cli("restore", GAME, "h", "-", stdin=cli("solve", stdin=dcnf).stdout)
    assert dualcnf.check(GAME, restored.stdout.encode())


@pytest.mark.skipif(not shutil.which("depqbf"), reason="DepQBF is not installed")
def test_with_stock_depqbf():
    """It leaves out moves that it did not need, and misplays a clause of universals alone."""
    restored = 0
    for seed in range(300):
        qbf = any_formula(seed)
        with only_techniques(Random(seed).sample(TECHNIQUES, 1)):
            result = dualcnf.simplify(
                qbf, options=any_options(Random(seed)) | {"pass.clauses": True}
            )
        text = render(result.formula).encode()
        answer = subprocess.run(["depqbf", "--qdo"], input=text, capture_output=True).stdout
        if not (solution := dualcnf.restore(qbf, result.history, answer)).warnings:
            assert_right(qbf, solution, seed)
            restored += bool(solution.assignment and result.value is None)
    assert restored > 20
