import json
import os
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import count

import psutil
import pytest
from answers import assert_right
from formulas import damaged_circuit, hard_cnf, pigeons, small

import dualcnf
from dualcnf.core import limits, options
from dualcnf.core.options import Options
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.engines import abstraction
from dualcnf.engines.engine import Job, Outcome
from dualcnf.preprocessing.pipeline import Pipeline
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.solving import decide, portfolio
from dualcnf.solving.contender import Contender
from dualcnf.solving.portfolio import PLAN, Entry, take_turns

ENGINES = ["qdpllp", "expansion", "abstraction", "partition", "bdd", "minimax"]


def idle(*_):
    while True:
        yield


@pytest.fixture(params=[1, 2], ids=["schedule", "race"])
def jobs(request, monkeypatch):
    monkeypatch.setattr(decide, "SOLO", 0)
    monkeypatch.setattr(portfolio, "HEAD_START", 0)
    monkeypatch.setattr(decide, "count_cores", lambda: 2)
    before = set(psutil.Process().children())
    yield request.param
    assert set(psutil.Process().children()) <= before


@pytest.mark.parametrize("place", range(len(PLAN)))
def test_each_contender_answers_for_the_input(jobs, monkeypatch, place):
    """The others idle. The first to have a turn would decide any formula that brute force can."""
    choose = portfolio.choose_contenders
    monkeypatch.setattr("dualcnf.preprocessing.stage.Stage.is_flat", PLAN[place].only_flat)

    def all_but_one_idle(*given):
        team = choose(*given)
        plan = [entry for entry in PLAN if len(team) == len(PLAN) or not entry.only_flat]
        for entry, each in zip(plan, team, strict=True):
            each.head_start = 1000 * (entry is PLAN[place])
            each.run = each.run if each.head_start else idle()
        return team

    monkeypatch.setattr("dualcnf.solving.decide.choose_contenders", all_but_one_idle)
    # With small budgets, the passes leave something for the engine.
    settings = {"jobs": jobs, "options": {"effort": 1e-5}}
    for seed in range(place, 64, 8 if jobs > 1 else 3):
        qbf = damaged_circuit(seed, 5, 12)
        solution = dualcnf.solve(qbf, strategy=seed % 3 != 1, **settings)
        assert_right(qbf, solution, seed)
        assert solution.engine == PLAN[place].engine
        assert seed % 3 == 1 or dualcnf.check(qbf, solution.strategy), seed


def test_an_engine_answers_while_definitions_are_completed(jobs, monkeypatch):
    monkeypatch.setattr("dualcnf.preprocessing.passes.complete.complete", lambda *_: idle())
    monkeypatch.setattr("dualcnf.preprocessing.stage.WHOLE", 2)
    options = {"auto.qdpllp": False, "auto.bdd": False}
    for seed in range(5):
        solution = dualcnf.solve(qbf := damaged_circuit(seed, 5, 12), jobs=jobs, options=options)
        assert_right(qbf, solution, seed)
        assert solution.engine == "minimax"


def test_an_answer_outlasts_the_second_solve_for_its_certificate(jobs, monkeypatch):
    def answer_and_go_on(stage, job):
        job.early = Outcome(True, [1])
        while True:
            yield

    def look(solution):
        if solution.value is not None:
            raise MemoryError

    for name in ENGINES:
        monkeypatch.setattr(f"dualcnf.engines.{name}.{name}", answer_and_go_on)
    qbf = dualcnf.Qbf([("e", [1]), ("a", [2])], [[1, 2]])
    settings = {"simplify": False, "recover": "none", "strategy": True}
    solution = dualcnf.solve(qbf, jobs=jobs, progress=look, **settings)
    assert (solution.value, solution.assignment) == (True, [1])
    assert solution.warnings == ["no strategy: out of memory"]


def test_abstraction_announces_before_it_solves_again(monkeypatch):
    run, calls = abstraction.decide, []

    def only_once(kernel, job):
        if calls:
            raise MemoryError
        calls.append(None)
        return (yield from run(kernel, job))

    monkeypatch.setattr(abstraction, "decide", only_once)
    cut_short = 0
    for seed in range(150):
        qbf = damaged_circuit(seed, 6, 14)
        calls.clear()
        solution = dualcnf.solve(qbf, engine="abstraction", simplify=False, strategy=True)
        assert_right(qbf, replace(solution, warnings=[]), seed)
        cut_short += solution.strategy is None
    assert cut_short


def test_a_race_where_the_caller_ignores_its_children(jobs):
    before = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        assert dualcnf.solve(dualcnf.generate("qparity", 20), jobs=jobs).value is False
    finally:
        signal.signal(signal.SIGCHLD, before)


def test_cores_are_used_beside_other_threads(jobs, monkeypatch):
    def say_where(stage, job):
        job.statistics["process"] = os.getpid()
        yield
        return Outcome(True, [])

    for name in ENGINES:
        monkeypatch.setattr(f"dualcnf.engines.{name}.{name}", say_where)
    with ThreadPoolExecutor(2) as pool:
        runs = list(pool.map(lambda _: dualcnf.solve(dualcnf.Qbf([], []), jobs=jobs), range(2)))
    assert [run.statistics["process"] != os.getpid() for run in runs] == [jobs > 1] * 2


@pytest.mark.parametrize(("mebibytes", "value"), [(150, True), (250, None)])
def test_a_team_may_have_the_memory_that_others_leave(jobs, monkeypatch, mebibytes, value):
    now = [0]
    monkeypatch.setattr(limits, "monotonic", lambda: now[0])

    def hoard(stage, job):
        held = b"x" * (mebibytes << 20)
        job.statistics["held"] = len(held)
        now[0] += 100  # so the next checkpoint weighs and reports
        limits.checkpoint()
        yield
        return Outcome(True, [])

    def idle(*_):
        while value:
            time.sleep(0.01)  # or it would take long to use up its share
            yield
        raise MemoryError

    for name in ENGINES:
        monkeypatch.setattr(f"dualcnf.engines.{name}.{name}", hoard if name == "qdpllp" else idle)
    solution = dualcnf.solve(dualcnf.Qbf([], []), jobs=jobs, memory=200, simplify=False)
    assert solution.value is value


def test_a_log_that_began_before_the_fork(monkeypatch):
    """Search has had some turns in this process, and goes on in another."""
    monkeypatch.setattr(decide, "count_cores", lambda: 2)
    monkeypatch.setattr(decide, "monotonic", count().__next__)
    monkeypatch.setattr(decide, "SOLO", 5)
    monkeypatch.setattr("dualcnf.engines.qdpllp.SLICE", 2000)
    monkeypatch.setattr("dualcnf.engines.expansion.expansion", idle)
    monkeypatch.setattr(portfolio, "PLAN", PLAN[:2])
    qbf = dualcnf.generate("kbkf", 80)
    solution = dualcnf.solve(qbf, strategy=True, simplify=False)
    assert solution.engine == "qdpllp"
    assert dualcnf.check(qbf, solution.strategy)


@pytest.mark.parametrize("cores", [2, 3, 5, 11])
def test_every_core_is_used(jobs, monkeypatch, cores):
    monkeypatch.setattr(decide, "count_cores", lambda: cores)
    teams, form = [], portfolio.form_teams
    monkeypatch.setattr(decide, "form_teams", lambda *given: teams.extend(form(*given)) or teams)
    assert_right(small(2), dualcnf.solve(small(2), jobs=cores if jobs > 1 else 1))
    assert len(teams) == (cores if jobs > 1 else 0)
    runs = [(c.engine, c.passes, str(c.job.settings)) for team in teams for c in team]
    assert len(set(runs)) == len(runs)


def test_the_largest_contender_restarts(jobs, monkeypatch):
    monkeypatch.setattr(portfolio, "MEMORY_SHARE", 1e-4)

    def look(solution):
        if any(each["restarts"] > 1 for each in solution.engines):
            raise KeyboardInterrupt(solution)

    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(hard_cnf(0, 600), jobs=jobs, simplify=False, progress=look)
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


@pytest.mark.parametrize(
    ("progress", "expected"),
    [({}, 1), ({"suits": True}, 10), ({"standing_decisions": 60}, 0.25)],
    ids=str,
)
def test_shares_follow_progress(progress, expected):
    turns = Counter()

    def play(name, reported, _, job):
        vars(job).update(reported)
        while turns["plain"] < 400:
            turns[name] += 1
            job.spend(1)
            yield
        return Outcome(True, [])

    qbf = pigeons(2)
    pipeline = Pipeline(Stage.of_clauses(qbf, Context((), Options(), Stopwatch(), qbf._origin)))
    team = [
        Contender(name, (), 1, Job(False, False, 100), pipeline, partial(play, name, reported))
        for name, reported in [("plain", {}), ("other", progress)]
    ]
    list(take_turns(team, by_steps=True))
    assert turns["other"] == pytest.approx(400 * expected, rel=0.02)


def test_dear_passes_have_a_share_of_their_own(monkeypatch):
    """On a clock by which each pass takes a second, and each turn a hundredth."""
    now, log = [0.0], []

    def run(name, stage):
        now[0] += name in ("sweep", "quantify")
        log.append(name)
        return stage, []

    def idle(name, *_):
        while "quantify" not in log or log[-1] != "expansion":
            now[0] += 0.01
            log.append(name)
            yield
        return Outcome(True, [])

    for each in options.PASSES:
        monkeypatch.setattr(
            f"dualcnf.preprocessing.passes.{each.name}.run", partial(run, each.name)
        )
    for name in ENGINES:
        monkeypatch.setattr(f"dualcnf.engines.{name}.{name}", partial(idle, name))
    monkeypatch.setattr("dualcnf.solving.portfolio.monotonic", lambda: now[0])
    monkeypatch.setattr("dualcnf.preprocessing.pipeline.perf_counter", lambda: now[0])
    plan = [Entry("expansion", options.LIGHT, 0.5, 0.5)]
    plan += [Entry("abstraction", options.ON_CIRCUIT, 0.5, 0.5)]
    for name, value in {"PLAN": plan, "HEAD_START": 0, "LATE": 0.2, "PASS_SHARE": 0.5}.items():
        monkeypatch.setattr(portfolio, name, value)
    dualcnf.solve(pigeons(2), jobs=1)
    sweep, quantify = log.index("sweep"), log.index("quantify")
    assert log[:sweep].count("expansion") == pytest.approx(10, abs=1)
    assert log[sweep:quantify].count("expansion") == pytest.approx(100, abs=1)
    assert log[quantify:].count("abstraction") == pytest.approx(110, abs=2)  # it catches up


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
        monkeypatch.setattr(f"dualcnf.engines.{name}.{name}", crash)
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

    def look(solution):
        if solution.warnings:
            raise KeyboardInterrupt(solution)

    for name in ENGINES:
        monkeypatch.setattr(
            f"dualcnf.engines.{name}.{name}", crash if name == "expansion" else idle
        )
    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(small(1), jobs=jobs, progress=look)
    figures = json.loads(stop.value.args[0].to_json())
    assert figures["warnings"] == ["the expansion engine dropped out: RuntimeError: at fault"]
    assert {each["engine"] for each in figures["engines"] if each["failure"]} == {"expansion"}


def test_limits(jobs):
    settings = {"jobs": jobs, "simplify": False, "recover": "none"}
    assert dualcnf.solve(pigeons(), timeout=0.2, **settings).reason == "out of time"
    assert dualcnf.solve(dualcnf.generate("circuit", 30_000), memory=0.01, **settings).value is None


def test_teams_share_their_stages(jobs, monkeypatch):
    """All contenders of abstraction fail on reaching their stage, and the others idle."""

    def look(solution):
        if sum(each["failure"] is not None for each in solution.engines) == 4:
            raise KeyboardInterrupt(solution)

    monkeypatch.setattr(decide, "count_cores", lambda: 4)
    for name in ENGINES:
        monkeypatch.setattr(
            f"dualcnf.engines.{name}.{name}", None if name == "abstraction" else idle
        )
    with pytest.raises(KeyboardInterrupt) as stop:
        dualcnf.solve(small(1), jobs=jobs**2, progress=look)
    passes = [each["pass"] for each in stop.value.args[0].passes]
    assert passes == [each.name for each in options.PASSES if each.default]
