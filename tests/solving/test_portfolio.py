import os
import signal

import psutil
import pytest
from answers import assert_right
from formulas import small

import dualcnf
from dualcnf.solving import portfolio

ENGINES = ["qdpllp", "expansion", "abstraction"]


@pytest.fixture(params=[1, 2], ids=["schedule", "race"])
def jobs(request, monkeypatch):
    monkeypatch.setattr(portfolio, "_SOLO", 0)
    monkeypatch.setattr(portfolio, "_HEAD_START", 0)
    monkeypatch.setattr(portfolio, "count_cores", lambda: 2)
    monkeypatch.setattr("threading.active_count", lambda: 1)  # the test runner has its own
    before = set(psutil.Process().children())
    yield request.param
    assert set(psutil.Process().children()) <= before


def test_against_brute_force(jobs):
    for seed in range(60):
        qbf = small(seed)
        assert_right(qbf, dualcnf.solve(qbf, jobs=jobs), seed)


def test_each_engine_gets_its_turn(jobs):
    """Search alone would not end on the first, nor expansion alone on the second."""
    options = {"jobs": jobs, "simplify": False}
    assert dualcnf.solve(dualcnf.generate("qparity", 40), recover="none", **options).value is False
    assert dualcnf.solve(dualcnf.generate("kbkf", 60), **options).value is False


@pytest.mark.parametrize("broken", [["qdpllp"], ["expansion"], ["abstraction"], ENGINES])
def test_one_engine_may_crash(jobs, monkeypatch, broken):
    parent = os.getpid()

    def crash(*_):
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        raise RuntimeError

    for name in broken:
        monkeypatch.setattr(f"dualcnf.solving.{name}.{name}", crash)
    qbf = dualcnf.generate("parity", 5)
    if broken == ENGINES:
        with pytest.raises(RuntimeError if jobs == 1 else dualcnf.DualcnfError):
            dualcnf.solve(qbf, jobs=jobs)
    else:
        assert dualcnf.solve(qbf, jobs=jobs).value


def test_limits(jobs):
    options = {"jobs": jobs, "simplify": False, "recover": "none"}
    hard = dualcnf.generate("parity", 300)
    assert dualcnf.solve(hard, timeout=0.2, **options).reason == "out of time"
    assert dualcnf.solve(dualcnf.generate("circuit", 30_000), memory=0.01, **options).value is None
