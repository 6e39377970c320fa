import json
import os
import pty
import signal
import subprocess

from commands import DUALCNF, assert_refused
from formulas import INPUTS, render

import dualcnf

HOPELESS = ["--engine", "qdpllp", "--recover", "none", "--no-simplify"]


def test_answers_and_exit_codes(cli):
    run = cli("solve", INPUTS / "innermost-universal.qdimacs", "--jobs", 1)
    assert (run.returncode, run.stdout.splitlines()[2:], run.stderr) == (10, ["V 1 0"], "")
    run = cli("solve", "-", "--engine", "qdpllp", stdin="p cnf 7 1\na 1 0\n-1 0\n")
    assert (run.returncode, run.stdout) == (20, "c decided by qdpllp\ns cnf 0 7 1\nV 1 0\n")


def test_a_dcnf_through_a_pipe(cli):
    dcnf = cli("reconstruct", INPUTS / "clean.qdimacs").stdout
    run = cli("solve", "-", "--json", "--engine", "qdpllp", "--no-simplify", stdin=dcnf)
    figures = json.loads(run.stdout)
    assert (run.returncode, figures["answer"]) == (10, "true")
    assert figures["statistics"]["solutions"] > 0
    assert_refused(cli("solve", "-", stdin=dcnf[: dcnf.rindex("k")]), "truncated")
    assert_refused(cli("solve", "-"), "empty")


def test_the_time_limit_holds_on_a_silent_pipe(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(
        [*DUALCNF, "solve", "-", "--timeout", ".1"], cwd=tmp_path, **pipes
    ) as run:
        assert run.stdout.read() == b"c out of time\ns cnf -1 0 0\n"
    assert run.returncode == 0


def test_progress_on_a_terminal_and_ctrl_c(tmp_path):
    (tmp_path / "hard").write_text(render(dualcnf.generate("parity", 60)))
    terminal, screen = pty.openpty()
    command = [*DUALCNF, "solve", "hard", *HOPELESS]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=screen) as run:
        shown = b""
        while b"solutions" not in shown:
            shown += os.read(terminal, 1000)
        run.send_signal(signal.SIGINT)
        assert run.stdout.read().startswith(b"c interrupted\ns cnf -1 ")
    os.close(terminal)
    os.close(screen)
    assert run.returncode == 130
