import os

import pytest
from commands import assert_refused
from formulas import INPUTS
from oracles import brute_force

import dualcnf

COPY = "p cnf 3 3\ne 3 0\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n3 1 0\n"


@pytest.mark.parametrize(("name", "code"), [("clean", 10), ("gate-too-early", 20)])
def test_solve_check_extract(cli, tmp_path, name, code):
    formula = INPUTS / f"{name}.qdimacs"
    assert cli("solve", formula, "--proof", "p.qrp", "--certificate", "c.aig").returncode == code
    assert cli("extract", formula, "p.qrp", "-o", "e.aag", "--style", "qbfcert").returncode == 0
    for artifact in ("p.qrp", "c.aig", "e.aag"):
        assert cli("check", formula, artifact).returncode == 0
    assert not brute_force(dualcnf.read(tmp_path / "p.qrp.refuted.qdimacs"))
    other = INPUTS / "plain.cnf"
    assert cli("check", other, "p.qrp").returncode == 1
    assert_refused(cli("extract", other, "p.qrp", "-o", "x.aag"), "p.qrp: invalid")
    assert_refused(cli("extract", formula, "p.qrp", "-o", "p.qrp"), "overwrite")
    assert not (tmp_path / "x.aag").exists()


def test_unknown_leaves_no_file(cli, tmp_path):
    run = cli("solve", "-", "--timeout", 0, "--proof", "p", "--certificate", "c", stdin=COPY)
    assert (run.returncode, os.listdir(tmp_path)) == (0, [])


def test_play_from_a_script(cli, tmp_path):
    (tmp_path / "in").write_text(COPY)
    cli("solve", "in", "--proof", "proof")
    run = cli("play", "in", "proof", stdin="c mine\n\nx\n2\n1 0\n")
    assert [line for line in run.stdout.splitlines() if line[0] != "c"] == ["V 3 0", "V 2 0"]
    assert run.stdout.endswith("the existential player wins\n")
    assert (run.returncode, run.stderr.count("try again")) == (0, 2)
    assert "V -2 0" in cli("play", "in", "proof", stdin="...\n").stdout
    assert cli("play", "in", "proof").returncode == 2


def test_the_partial_strategy_of_a_step(cli, tmp_path):
    (tmp_path / "in").write_text("p cnf 2 2\ne 1 0\na 2 0\n1 2 0\n-1 -2 0\n")
    (tmp_path / "proof").write_text("p qrp 2 2\n1 1 2 0 0\n2 -1 -2 0 0\n3 0 1 2 0\nr UNSAT\n")
    assert cli("extract", "in", "proof", "--step", 1).stdout.splitlines()[1:] == [
        "1: assume -1 -> 2",
        "2: play -2 -> 3",
        "3: won",
    ]
    assert cli("extract", "in", "proof", "--step", 3, "-o", "tree.dot").returncode == 0
    assert (tmp_path / "tree.dot").read_text().count("->") == 4
    assert_refused(cli("extract", "in", "proof", "--step", 7), "no step 7")
