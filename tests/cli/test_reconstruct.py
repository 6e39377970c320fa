import json
import os
import resource
import shutil
import signal
import subprocess

import pytest
from commands import DUALCNF, assert_refused
from formulas import DATA, INPUTS, render
from oracles import brute_force

import dualcnf

CLEAN = INPUTS / "clean.qdimacs"


def test_files_in_a_folder(cli, tmp_path):
    shutil.copy(INPUTS / "misnamed-xz.qdimacs", tmp_path / "in.v2.qdimacs.xz")
    run = cli("reconstruct", "in.v2.qdimacs.xz", "-o", "out/", "--emit", "dual,graph", "--json")
    assert run.returncode == 0
    assert "8 of 9 recovered" in run.stderr
    out = tmp_path / "out"
    suffixes = ["dcnf", "dot", "dual.qdimacs", "report.json"]
    assert sorted(os.listdir(out)) == [f"in.v2.{suffix}" for suffix in suffixes]
    assert run.stdout == (out / "in.v2.report.json").read_text()
    assert json.loads(run.stdout)["recovered_fraction"] == 8 / 9
    assert not brute_force(dualcnf.read(out / "in.v2.dual.qdimacs"))
    assert (out / "in.v2.dot").read_text().startswith("digraph")
    assert cli("check", CLEAN, "out/in.v2.dcnf").returncode == 0
    other = cli("check", DATA / "parity-8.qdimacs", "out/in.v2.dcnf")
    assert (other.returncode, other.stdout[:8]) == (1, "invalid:")


def test_a_pipe_stays_clean(cli):
    formula = cli("generate", "parity", 8).stdout
    assert formula == (DATA / "parity-8.qdimacs").read_text()
    dcnf = cli("reconstruct", "-", "--complete", stdin=formula).stdout
    assert "valid: a complete" in cli("check", DATA / "parity-8.qdimacs", "-", stdin=dcnf).stdout
    assert_refused(cli("reconstruct", "-", stdin=dcnf), "<stdin>:1:", "DCNF")


def test_a_warning_is_one_line(cli):
    run = cli("reconstruct", INPUTS / "header-low.qdimacs")
    assert run.returncode == 0
    assert run.stderr.startswith(f"{INPUTS / 'header-low.qdimacs'}:1: warning: ")


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ([INPUTS / "bound-twice.qdimacs"], "bound-twice.qdimacs:3: variable 2"),
        (["no\nsuch"], "no\\nsuch: cannot read"),
        (["."], "cannot read"),
        ([CLEAN, "--recover", "gate"], "unknown kind of definition 'gate'"),
        ([CLEAN, "--recover", "none,gates"], "none"),
        ([CLEAN, "--emit", "pdf"], "pdf"),
    ],
)
def test_bad_input_leaves_nothing(cli, tmp_path, arguments, word):
    assert_refused(cli("reconstruct", *arguments, "-o", "out"), word)
    assert not os.listdir(tmp_path)


def test_a_full_disk_spares_earlier_output(cli, tmp_path):
    (tmp_path / "stdin.dcnf").write_text("earlier")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    large = render(dualcnf.generate("circuit", 1000))
    run = cli("reconstruct", "-", "-o", ".", stdin=large, preexec_fn=limit)
    assert_refused(run, "stdin.dcnf: cannot write")
    assert os.listdir(tmp_path) == ["stdin.dcnf"]
    assert (tmp_path / "stdin.dcnf").read_text() == "earlier"


def test_a_closed_pipe_is_quiet(cli):
    reader, writer = os.pipe()
    os.close(reader)
    run = cli("reconstruct", CLEAN, stdout=writer)
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, "")


def test_ctrl_c(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*DUALCNF, "reconstruct", "-", "-o", "o"], cwd=tmp_path, **pipes) as run:
        run.stdin.write(b"p cnf 1 1\n" + b" " * (1 << 20))  # returns once the child is reading
        run.send_signal(signal.SIGINT)
        assert run.communicate()[1] == b"dualcnf: interrupted\n"
        assert run.returncode == 130
    assert not os.listdir(tmp_path)
