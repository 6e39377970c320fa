"""How tests start the command."""

import shutil
import subprocess
import sys

import pytest

DUALCNF = [sys.executable, "-m", "dualcnf"]


def assert_refused(run, *words):
    """Exit code 2, and one line that has all the words."""
    assert run.returncode == 2, run.stderr
    assert not run.stdout
    (line,) = run.stderr.splitlines()
    assert all(word in line for word in words), line


patched = pytest.mark.skipif(not shutil.which("dual-depqbf"), reason="dual-depqbf is not built")


def pipe(text, *flags):
    return subprocess.run(["dual-depqbf", *flags], input=text, text=True, capture_output=True)
