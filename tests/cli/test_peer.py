"""Programs that call DepQBF can call us."""

import os
import subprocess
import sys
from importlib.metadata import entry_points

from commands import assert_refused

TRUE = "p cnf 3 2\ne 1 0\na 2 0\ne 3 0\n1 2 0\n-2 3 0\n"


def test_qdo_reads_stdin_and_prints_qdimacs_only(cli):
    run = cli("solve", "--qdo", stdin=TRUE)
    assert (run.returncode, run.stdout, run.stderr) == (10, "s cnf 1 3 2\nV 1 0\n", "")
    run = cli("solve", "--qdo", "--timeout", 0, stdin=TRUE)
    assert run.returncode == 0 and run.stdout.startswith("s cnf -1 ")


def test_one_executable(tmp_path):
    (script,) = entry_points(group="console_scripts", name="dualcnf-solve")
    command = [sys.executable, "-c", f"import {script.module} as m; m.{script.attr}()"]
    (tmp_path / "in").write_text("p cnf 1 1\na 1 0\n1 0\n")
    for arguments, code, output in [
        ([], 10, "s cnf 1 3 2\nV 1 0\n"),
        (["--qdo", "in"], 20, "s cnf 0 1 1\nV -1 0\n"),
    ]:
        options = {"cwd": tmp_path, "input": TRUE, "text": True, "capture_output": True}
        run = subprocess.run(command + arguments, **options)
        assert (run.returncode, run.stdout) == (code, output)


def test_outputs_are_tried_before_the_input_is_read(cli, tmp_path):
    (tmp_path / "file").touch()
    for command in (
        ["solve", "missing", "--proof", "file/p"],
        ["solve", "missing", "--proof", "p", "--certificate", "new/"],
        ["extract", "missing", "missing", "-o", "file/c"],
        ["merge", "missing", "missing", "-o", "file/out"],
    ):
        assert_refused(cli(*command), "cannot write")
    assert os.listdir(tmp_path) == ["file"]
