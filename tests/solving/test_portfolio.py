import json
import os
import signal
from collections import Counter
from functools import partial
from itertools import count

import psutil
import pytest
from answers import assert_right
from formulas import damaged_circuit, hard_cnf, small

import dualcnf
from dualcnf.model import options
from dualcnf.model.options import Options
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.recovery.pipeline import Pipeline
from dualcnf.recovery.stage import Context, Stage
from dualcnf.solving import portfolio
from dualcnf.solving.contender import take_turns
from dualcnf.solving.engine import Job, Outcome

ENGINES = ["qdpllp", "expansion", "abstraction"]


@pytest.fixture(params=[1, 2], ids=["schedule", "race"])
def jobs(request, monkeypatch):
    monkeypatch.setitem(options._DEFAULTS, "auto.solo", 0)
    monkeypatch.setitem(options._DEFAULTS, "auto.head_start", 0)
    monkeypatch.setattr(portfolio, "count_cores", lambda: 2)
    monkeypatch.setattr("threading.active_count", lambda: 1)  # the test runner has its own
    before = set(psutil.Process().children())
    yield request.param
    assert set(psutil.Process().children()) <= before


def test_against_brute_force(jobs):
    for seed in range(60):
        qbf = small(seed)
        assert_right(qbf, dualcnf.solve(qbf, jobs=jobs), seed)


def test_a_strategy_comes_back_from_any_core(jobs):
    for seed in range(30):
        qbf = small(seed)
        assert dualcnf.check(qbf, dualcnf.solve(qbf, jobs=jobs, strategy=True).strategy), seed


def test_a_log_that_began_before_the_fork(monkeypatch):
    """Search has had some turns in this process, and goes on in another."""
    monkeypatch.setattr(portfolio, "count_cores", lambda: 2)
    monkeypatch.setattr("threading.active_count", lambda: 1)
    monkeypatch.setattr(portfolio, "monotonic", count().__next__)
    monkeypatch.setattr("dualcnf.solving.qdpllp._SLICE", 2000)
    others = {
        f"auto.{n}.{each}": 0 for n in ("few", "many") for each in ("abstraction", "functions")
    }
    qbf = dualcnf.generate("kbkf", 80)
    solution = dualcnf.solve(qbf, strategy=True, simplify=False, options=others | {"auto.solo": 5})
    assert solution.engine == "qdpllp"
    assert dualcnf.check(qbf, solution.strategy)


@pytest.mark.parametrize("cores", [2, 3, 5, 11])
def test_every_core_is_used(jobs, monkeypatch, cores):
    monkeypatch.setattr(portfolio, "count_cores", lambda: cores)
    teams, form = [], portfolio._form_teams
    monkeypatch.setattr(
        portfolio, "_form_teams", lambda *given: teams.extend(form(*given)) or teams
    )
    assert_right(small(2), dualcnf.solve(small(2), jobs=cores if jobs > 1 else 1))
    assert len(teams) == (cores if jobs > 1 else 0)
    runs = [(c.engine, c.passes, str(c.job.settings)) for team in teams for c in team]
    assert len(set(runs)) == len(runs)


def test_the_largest_contender_restarts(jobs):
    def look(solution):
        if any(each["restarts"] > 1 for each in solution.engines):
            raise KeyboardInterrupt(solution)

    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(
            hard_cnf(0, 600),
            jobs=jobs,
            simplify=False,
            progress=look,
            options={"auto.memory": 1e-4},
        )
    assert not stop.value.args[0].warnings


@pytest.mark.parametrize("engine", ["expansion", "abstraction"])
def test_seeds_change_the_run_and_not_the_answer(engine):
    differ = 0
    for seed in range(100):
        qbf, settings = damaged_circuit(seed, 6, 14), {"engine": engine, "simplify": False}
        first, other = (
            dualcnf.solve(qbf, strategy=True, options={"seed": n}, **settings) for n in (0, 7)
        )
        assert_right(qbf, other, seed)
        assert dualcnf.check(qbf, other.strategy), seed
        differ += first.statistics != other.statistics
    assert differ > 3


@pytest.mark.parametrize("blocks, expected", [("e", 10), ("a", 10), ("ea", 1)])
def test_expansion_gets_more_turns_on_a_single_block(monkeypatch, blocks, expected):
    turns = Counter()

    def idle(name, _, job):
        while turns["abstraction"] < 100:
            turns[name] += 1
            job.spend(1)
            yield
        return Outcome(True, [])

    for name in ENGINES:
        monkeypatch.setattr(f"dualcnf.solving.{name}.{name}", partial(idle, name))
    qbf = dualcnf.Qbf([(blocks[0], [1, 2]), (blocks[-1], [3])], [[1, 2, 3], [-1, -2, -3]])
    pipeline = Pipeline(Stage.of_clauses(qbf, Context((), Options(), Stopwatch(), qbf._origin)))
    shares = Options({f"auto.few.{name}": 0.1 for name in ENGINES} | {"auto.few.functions": 0})
    team = portfolio.choose_contenders(pipeline, (), Job(False, False, 100), qbf.prefix, shares)
    list(take_turns(team, by_steps=True))
    assert turns["qdpllp"] == 100
    assert turns["expansion"] == pytest.approx(100 * expected, rel=0.02)


def test_each_engine_gets_its_turn(jobs):
    """Search alone would not end on the first, nor expansion alone on the second."""
    settings = {"jobs": jobs, "simplify": False}
    assert dualcnf.solve(dualcnf.generate("qparity", 40), recover="none", **settings).value is False
    assert dualcnf.solve(dualcnf.generate("kbkf", 60), **settings).value is False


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


def test_a_crash_is_reported(jobs, monkeypatch):
    """The other engines wait for it, as they have no way to an answer."""

    def crash(*_):
        raise RuntimeError("at fault")

    def wait(*_):
        while True:
            yield

    def look(solution):
        if solution.warnings:
            raise KeyboardInterrupt(solution)

    for name in ENGINES:
        monkeypatch.setattr(
            f"dualcnf.solving.{name}.{name}", crash if name == "expansion" else wait
        )
    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(small(1), jobs=jobs, progress=look)
    figures = json.loads(stop.value.args[0].to_json())
    assert figures["warnings"] == ["the expansion engine dropped out: RuntimeError: at fault"]
    assert {each["engine"] for each in figures["engines"] if each["failure"]} == {"expansion"}


def test_limits(jobs):
    settings = {"jobs": jobs, "simplify": False, "recover": "none"}
    hard = dualcnf.generate("parity", 300)
    assert dualcnf.solve(hard, timeout=0.2, **settings).reason == "out of time"
    assert dualcnf.solve(dualcnf.generate("circuit", 30_000), memory=0.01, **settings).value is None


def test_teams_share_their_stages(jobs, monkeypatch):
    """All contenders of abstraction fail on reaching their stage, and the others idle."""

    def look(solution):
        if sum(each["failure"] is not None for each in solution.engines) == 4:
            raise KeyboardInterrupt(solution)

    def idle(*_):
        while True:
            yield

    monkeypatch.setattr(portfolio, "count_cores", lambda: 4)
    for name in ENGINES:
        monkeypatch.setattr(
            f"dualcnf.solving.{name}.{name}", None if name == "abstraction" else idle
        )
    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(small(1), jobs=jobs**2, progress=look)
    passes = [each["pass"] for each in stop.value.args[0].passes]
    assert passes == ["guards", "define", "circuit", "sweep", "quantify", "clauses", "expand"]
