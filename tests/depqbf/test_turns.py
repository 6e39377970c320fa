"""The stock search and the dual one share a process, its cores and its limits."""

import os
import signal
import subprocess
from contextlib import suppress

import psutil
import pytest
from batching import wait_for
from commands import DUALCNF, assert_refused, patched, pipe
from formulas import pigeons, render

import dualcnf

pytestmark = patched


def dcnf_of(qbf, **options):
    return render(dualcnf.reconstruct(qbf, **options).dcnf)


HARD = dcnf_of(pigeons(14))


@pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=2"])
def test_the_dual_search_answers_what_the_stock_one_cannot(jobs):
    parity = dcnf_of(dualcnf.generate("parity", 60))
    assert pipe(parity, "--no-dual", "--max-btracks=5000").stdout == "UNKNOWN\n"
    assert pipe(parity, jobs, "--max-secs=60").stdout == "SAT\n"


@pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=2"])
def test_the_stock_search_answers_what_the_dual_one_cannot(jobs):
    """Every clause is blocked, and a cover has to name every universal."""
    xs, ys = range(1, 61), range(61, 121)
    clauses = [[s * x, -s * y] for x, y in zip(xs, ys, strict=True) for s in (1, -1)]
    copy = dcnf_of(dualcnf.Qbf([("a", xs), ("e", ys)], clauses), recover="none")
    assert pipe(copy, "--no-turns", "--no-seeding", "--max-btracks=5000").stdout == "UNKNOWN\n"
    assert pipe(copy, jobs, "--no-seeding", "--max-secs=60").stdout == "SAT\n"


def test_the_time_limit_is_for_all_searches():
    run = pipe(HARD, "--qdo", "--max-secs=1")
    assert (run.returncode, run.stdout.split()[:3]) == (0, ["s", "cnf", "-1"])


def test_the_space_limit():
    run = pipe(HARD, "--max-space=1", "--max-secs=60")
    assert (run.returncode, run.stdout) == (-signal.SIGABRT, "")
    assert "mem-limit exceeded" in run.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_ends_every_search(number, tmp_path):
    (path := tmp_path / "hard.dcnf").write_text(HARD)
    with subprocess.Popen(["dual-depqbf", "--max-secs=60", path], stdout=subprocess.PIPE) as child:
        wait_for(lambda: psutil.Process(child.pid).num_threads() > 2)
        child.send_signal(number)
        assert child.communicate(timeout=20)[0] == b""  # a survivor would hold the pipe open
    assert child.returncode == -number


def test_it_does_not_outlive_its_parent(tmp_path):
    (path := tmp_path / "hard.dcnf").write_text(HARD)
    command = [*DUALCNF, "solve", path, "--engine", "depqbf", "--no-simplify"]
    with subprocess.Popen(command) as parent:
        (child,) = wait_for(psutil.Process(parent.pid).children)
        wait_for(lambda: child.name() == "dual-depqbf")
        parent.kill()
    with suppress(psutil.NoSuchProcess):
        wait_for(lambda: child.status() == psutil.STATUS_ZOMBIE or child.cpu_times().user > 20)
        assert child.status() == psutil.STATUS_ZOMBIE


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no full device")
@pytest.mark.parametrize("text", ["p cnf 1 1\n1 0\n", "p dcnf 1 1 0\ne 1 0\n1 0\n"])
def test_an_answer_that_cannot_be_written_is_an_error(text):
    with open("/dev/full", "w") as full:
        run = subprocess.run(
            ["dual-depqbf"], input=text, text=True, stdout=full, stderr=subprocess.PIPE
        )
    assert run.returncode == 2 and "cannot write" in run.stderr


def test_one_search_must_be_left():
    assert_refused(pipe(HARD, "--no-turns", "--no-dual"), "no search")
    assert_refused(pipe(HARD, "--jobs=0"), "number of cores")
