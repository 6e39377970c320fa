"""How tests start the command."""

import sys

DUALCNF = [sys.executable, "-m", "dualcnf"]


def assert_refused(run, *words):
    """Exit code 2, and one line that has all the words."""
    assert run.returncode == 2, run.stderr
    assert not run.stdout
    (line,) = run.stderr.splitlines()
    assert all(word in line for word in words), line
