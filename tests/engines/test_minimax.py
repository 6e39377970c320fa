"""Minimax, on circuits and on BDDs, and partition search, against brute force and the checker."""

from functools import cache

import pytest
from answers import assert_right
from formulas import MODES, damaged_circuit, guarded_circuit, hard_cnf, nested_circuit, small
from games import lifted_domineering
from oracles import depqbf, needs_depqbf

import dualcnf
from dualcnf.core.options import LIGHT, Options
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.engines import bdd_elimination
from dualcnf.engines.engine import Job
from dualcnf.engines.minimax import minimax
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.solving.portfolio import Entry, weight

WAYS = [("minimax", {}), ("bdd", {}), ("bdd", {"seed": 1})]
WAYS += [("partition", {}), ("minimax", {"seed": 1}), ("partition", {"seed": 1})]


@pytest.fixture
def hasty(options, monkeypatch):
    """The ways with a seed soon reach forgetting, local search and the end of putting off."""
    if "seed" in options:
        monkeypatch.setattr("dualcnf.engines.partition.PATIENCE", 0)
        monkeypatch.setattr("dualcnf.engines.partition.LEAST_GAIN", 0)
        monkeypatch.setattr("dualcnf.engines.minimax.PUT_OFF", 1)
        monkeypatch.setattr("dualcnf.engines.bdd.MOST_EXPANDED", 0)


@pytest.mark.usefixtures("hasty")
@pytest.mark.parametrize(("engine", "options"), WAYS)
def test_every_answer_is_right_and_certified(engine, options):
    for seed in range(400):
        qbf = (small, small, nested_circuit, guarded_circuit)[seed % 4](seed)
        arguments = {"recover": MODES[seed % len(MODES)], "simplify": seed % 7 == 0}
        arguments |= {"engine": engine, "options": options}
        assert_right(qbf, dualcnf.solve(qbf, **arguments), seed)
        assert_right(qbf, solution := dualcnf.solve(qbf, strategy=True, **arguments), seed)
        assert dualcnf.check(qbf, solution.strategy), seed


@needs_depqbf
@pytest.mark.usefixtures("hasty")
@pytest.mark.parametrize(("engine", "options"), WAYS)
def test_against_depqbf(engine, options):
    for seed in range(40):
        qbf = damaged_circuit(seed, inputs=12, gates=70)
        solution = dualcnf.solve(qbf, engine=engine, simplify=False, strategy=True, options=options)
        assert solution.value == depqbf(qbf), seed
        assert dualcnf.check(qbf, solution.strategy), seed


def first_player_wins(rows, columns):
    @cache
    def wins(free, down):
        dominoes = ({(r, c), (r + down, c + 1 - down)} for r, c in free)
        return any(each <= free and not wins(free - each, 1 - down) for each in dominoes)

    return wins(frozenset((r, c) for r in range(rows) for c in range(columns)), 1)


@pytest.mark.parametrize(("rows", "columns"), [(2, 2), (2, 4), (4, 2), (3, 3), (3, 4), (4, 3)])
def test_a_game_with_a_universal_square(rows, columns):
    game = lifted_domineering(rows, columns)
    certifies = rows * columns <= 9
    solution = dualcnf.solve(game, engine="bdd", simplify=False, strategy=certifies)
    assert solution.value == first_player_wins(rows, columns)
    assert not certifies or dualcnf.check(game, solution.strategy)


@pytest.mark.usefixtures("hasty")
@pytest.mark.parametrize(("engine", "options"), [way for way in WAYS if way[0] != "bdd"])
@pytest.mark.parametrize(("rows", "columns"), [(2, 4), (4, 2), (3, 3)])
def test_a_game_that_takes_hundreds_of_positions(engine, options, rows, columns):
    game = lifted_domineering(rows, columns)
    solution = dualcnf.solve(game, engine=engine, simplify=False, strategy=True, options=options)
    assert solution.value == first_player_wins(rows, columns)
    assert dualcnf.check(game, solution.strategy)


def test_the_share_of_minimax_follows_its_progress(monkeypatch):
    """Deep in a hopeless search, hundreds of decisions stand; on a small game, a handful."""
    weights, spend = [], Job.spend
    monkeypatch.setattr(
        Job, "spend", lambda job, n: (weights.append(weight(job)), spend(job, n))[1]
    )
    for qbf, is_promising in ((lifted_domineering(4, 4), True), (hard_cnf(1, 900), False)):
        weights.clear()
        stage = Stage.of_clauses(qbf, Context(DEFAULT_GROUPS, Options(), Stopwatch(), qbf._origin))
        advance(minimax(stage, Job(False, False, 1000)), lambda: len(weights) < 5)
        assert (weights[-1] > 1) == is_promising


def test_words_that_different_conjuncts_compare_are_interleaved():
    b = dualcnf.Builder()
    low, high = b.forall("low", "high", width=48)
    middle = b.exists("middle", width=48)
    formula = b.build((low > high) | ((low <= middle) & (middle <= high)))
    assert dualcnf.solve(formula, engine="bdd", simplify=False).value is True


@pytest.mark.parametrize("mebibytes", [1, 512])
def test_transpositions_are_used_and_may_be_forgotten(mebibytes, monkeypatch):
    """Each of the 2^40 assignments leaves one of two functions."""
    monkeypatch.setattr("dualcnf.engines.minimax.TABLE_MEBIBYTES", mebibytes)
    qbf, options = dualcnf.generate("parity", 40), {}
    solution = dualcnf.solve(qbf, engine="minimax", simplify=False, strategy=True, options=options)
    assert solution.statistics["transpositions"] > 0 and dualcnf.check(qbf, solution.strategy)
    game = lifted_domineering(4, 4)
    solution = dualcnf.solve(game, engine="bdd", simplify=False, options=options)
    assert solution.value == first_player_wins(4, 4)


@pytest.mark.parametrize("what", ["nodes", "wires"])
def test_bdds_that_do_not_fit_give_up_quietly(what, monkeypatch):
    game, options = lifted_domineering(3, 3), {"bdd.nodes": 1000}
    if what == "wires":
        monkeypatch.setattr("dualcnf.engines.bdd.MOST_WIRES", 10)
    assert what in dualcnf.solve(game, engine="bdd", simplify=False, options=options).reason
    plan = [Entry("bdd", LIGHT, 1, 1), Entry("minimax", LIGHT, 1, 1)]
    monkeypatch.setattr("dualcnf.solving.portfolio.PLAN", plan)
    monkeypatch.setattr("dualcnf.solving.portfolio.HEAD_START", 1000)
    solution = dualcnf.solve(game, options=options, jobs=1)
    assert solution.value == first_player_wins(3, 3) and not solution.warnings
    assert solution.engine == "minimax" and solution.engines[0]["seconds"]


def test_bdds_survive_the_fork(monkeypatch):
    """The race starts while the library's threads are at work."""
    now, eliminate = [0], bdd_elimination.eliminate

    def late(layout, nodes, job):
        now[0], job.spend = 10**9, lambda _: True
        return (yield from eliminate(layout, nodes, job))

    def idle(*_):
        while True:
            yield

    monkeypatch.setattr(bdd_elimination, "eliminate", late)
    monkeypatch.setattr("dualcnf.engines.partition.partition", idle)
    monkeypatch.setattr("dualcnf.solving.decide.monotonic", lambda: now[0])
    monkeypatch.setattr("dualcnf.solving.decide.count_cores", lambda: 2)
    plan = [Entry("bdd", LIGHT, 1, 1), Entry("partition", LIGHT, 1, 1)]
    monkeypatch.setattr("dualcnf.solving.portfolio.PLAN", plan)
    found = dualcnf.solve(lifted_domineering(4, 4), simplify=False)
    assert (found.engine, found.value, found.engines[0]["restarts"]) == ("bdd", True, 1)


@pytest.mark.parametrize("engine", ["minimax", "bdd", "partition"])
def test_no_proof(engine):
    with pytest.raises(dualcnf.DualcnfError, match="no proof"):
        dualcnf.solve(small(1), engine=engine, proof=True)
