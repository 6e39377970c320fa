import signal
import subprocess

import pytest
from commands import DUALCNF

# A shell starts background jobs with Ctrl-C ignored, which the commands under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def no_plots(monkeypatch):
    """They are most of the time that a small batch takes."""
    monkeypatch.setattr("dualcnf.reports.library._draw", lambda _: [])


@pytest.fixture
def cli(tmp_path):
    """Runs the installed command in a scratch folder."""

    def run(*arguments, stdin="", **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        command = [*DUALCNF, *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, input=stdin, text=True, **options)

    return run
