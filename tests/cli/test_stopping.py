"""Limits and signals. Each command is held on a pipe, so that it cannot finish first."""

import os
import signal
import subprocess

import pytest
from commands import DUALCNF
from formulas import render

import dualcnf

FORMULA = "p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n"
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
COMMANDS = [["check", "in", "pipe"], ["extract", "in", "pipe", "-o", "c"], ["play", "in", "pipe"]]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").write_text(FORMULA)
    os.mkfifo(tmp_path / "pipe")
    yield tmp_path
    assert sorted(os.listdir(tmp_path)) == ["in", "pipe"]


@pytest.mark.parametrize("command", COMMANDS)
def test_out_of_time(command, folder, cli):
    silent = os.open(folder / "pipe", os.O_RDWR)
    run = cli(*command, "--timeout", 0.05)
    os.close(silent)
    said = ("unknown: out of time\n", "") if "check" in command else ("", "dualcnf: out of time\n")
    assert (run.returncode, run.stdout, run.stderr) == (3, *said)


def test_a_call_that_never_returns_is_ended(folder, cli):
    run = cli("check", "in", "pipe", "--timeout", 0.05)  # with no writer, the pipe never opens
    assert (run.returncode, run.stdout) == (3, "unknown: out of time\n")


def test_out_of_memory(cli, tmp_path):
    (tmp_path / "in").write_text("p cnf 3 300000\n" + "1 2 3 0\n" * 300_000)
    run = cli("check", "in", "-", "--memory", 1, stdin="x 1 0 1 0 0\n1 1 0 1 0\n2 0 1 1 0\n")
    assert (run.returncode, run.stdout) == (3, "unknown: out of memory\n")


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_signals(command, how, folder):
    run = subprocess.Popen([*DUALCNF, *command], cwd=folder, **PIPES)
    with run, open(folder / "pipe", "w"):  # which opens once the command reads it
        run.send_signal(how)
        assert (*run.communicate(), run.returncode) == ("", "dualcnf: interrupted\n", 130)


def test_the_answer_is_out_before_its_files(folder):
    """Nobody reads the proof, so writing it never ends."""
    command = [*DUALCNF, "solve", "in", "--qdo", "--proof", "pipe"]
    with subprocess.Popen(command, cwd=folder, **PIPES) as run:
        assert run.stdout.readline() == "s cnf 1 2 2\n"
        run.terminate()
        assert run.communicate()[1].endswith("dualcnf: interrupted\n")
    assert run.returncode == 130


def test_a_limit_while_writing_keeps_the_answer(tmp_path):
    """The clock jumps while there is a draft."""
    (tmp_path / "in").write_text(render(dualcnf.generate("circuit", 10)))
    script = """
import os, time
real = time.monotonic
time.monotonic = lambda: real() + 1e7 * any(n.endswith(".part") for n in os.listdir())
from dualcnf.cli.commands import group
group("solve in --qdo --engine qdpllp --certificate c.aag --timeout 1e6".split())
"""
    run = subprocess.run([DUALCNF[0], "-c", script], cwd=tmp_path, **PIPES)
    assert run.returncode in (10, 20) and run.stdout.startswith("s cnf ")
    assert run.stderr == "c.aag: not written: out of time\n"
    assert os.listdir(tmp_path) == ["in"]
