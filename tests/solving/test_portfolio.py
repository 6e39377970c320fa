import os
import signal

import pytest
from answers import assert_right
from formulas import small

import dualcnf
from dualcnf.solving import abstraction, expansion, portfolio, qdpllp


@pytest.fixture(params=[1, 2], ids=["schedule", "race"])
def jobs(request, monkeypatch):
    monkeypatch.setattr(portfolio, "_SOLO", 0)
    monkeypatch.setattr(portfolio, "_HEAD_START", 0)
    monkeypatch.setattr(portfolio, "count_cores", lambda: 2)
    yield request.param
    with pytest.raises(ChildProcessError):  # no process is left behind
        os.waitpid(-1, os.WNOHANG)


def test_against_brute_force(jobs):
    for seed in range(60):
        qbf = small(seed)
        assert_right(qbf, dualcnf.solve(qbf, jobs=jobs), seed)


def test_each_engine_wins_its_own_family(jobs):
    options = {"jobs": jobs, "simplify": False, "recover": "none"}
    assert dualcnf.solve(dualcnf.generate("qparity", 40), **options).engine == "expansion"
    assert dualcnf.solve(dualcnf.generate("kbkf", 60), jobs=jobs, simplify=False).engine == "qdpllp"


def test_a_crash_is_survived(jobs, monkeypatch):
    parent = os.getpid()

    def crash(*_):
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        raise RuntimeError

    qbf = dualcnf.generate("parity", 5)
    monkeypatch.setattr(expansion, "expansion", crash)
    monkeypatch.setattr(abstraction, "abstraction", crash)
    assert dualcnf.solve(qbf, jobs=jobs, simplify=False).value
    monkeypatch.setattr(qdpllp, "qdpllp", crash)
    with pytest.raises((RuntimeError, dualcnf.DualcnfError)):
        dualcnf.solve(qbf, jobs=jobs)


def test_limits(jobs):
    options = {"jobs": jobs, "simplify": False, "recover": "none"}
    hard = dualcnf.generate("parity", 300)
    assert dualcnf.solve(hard, timeout=0.2, **options).reason == "out of time"
    assert dualcnf.solve(dualcnf.generate("circuit", 30_000), memory=0.01, **options).value is None
