"""Cube-and-conquer: on forks, on a real cluster on loopback, and across a kill."""

import json
import os
import signal
import subprocess
from functools import partial
from pathlib import Path
from random import Random

import psutil
import pytest
from answers import assert_right
from batching import wait_for
from commands import DUALCNF, assert_refused
from formulas import MODES, damaged_circuit, hard_cnf, nested_circuit, small
from games import lifted_domineering

import dualcnf
from dualcnf.core.pool import Ending, Pool
from dualcnf.solving.cubes import conquest
from dualcnf.solving.cubes.task import Task

ALONE = {"cubes.portfolio": False}
FLAGS = ["--option", "cubes.portfolio=off"]
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}


class Unreliable(Pool):
    """Any number of workers, in this process. They end in any order, and some time out or die."""

    random, budget = Random(0), 10**9

    def __init__(self, *_):
        super().__init__(self.random.randint(1, 9))

    def start(self, cube, run, task, path, literals, _, won):
        self.running[cube] = partial(run, task, path, literals, 100, won)

    def stop(self, cube):
        del self.running[cube]

    def wait(self, _):
        cube, luck = self.random.choice(list(self.running)), self.random.random()
        if (budget := Unreliable.budget) == 0:
            raise KeyboardInterrupt
        run = self.running.pop(cube)
        if luck < 0.3:
            return [(cube, Ending(error=None if luck < 0.25 else OSError("lost")))]
        Unreliable.budget = budget - 1
        return [(cube, Ending(run()))]


@pytest.fixture
def unreliable(monkeypatch):
    monkeypatch.setattr(conquest, "ResidentPool", Unreliable)
    monkeypatch.setattr(Unreliable, "random", Random(0))
    monkeypatch.setattr(Unreliable, "budget", 10**9)


def formulas(count):
    for seed in range(count):
        makers = small, nested_circuit, lambda seed: hard_cnf(seed, 6), damaged_circuit
        yield seed, makers[seed % 4](seed)


def test_joined_moves_and_strategies(unreliable):
    solved = 0
    for seed, qbf in formulas(300):
        mode, certifies = MODES[seed % len(MODES)], seed % 3 > 0
        solution = dualcnf.solve(qbf, recover=mode, strategy=certifies, options=ALONE)
        assert_right(qbf, solution, seed)
        assert solution.engine == "cubes"
        assert not certifies or dualcnf.check(qbf, solution.strategy), seed
        solved += solution.statistics["cubes"]
    assert solved > 200


@pytest.mark.parametrize("size", [(2, 3), (2, 4)])
def test_splits_for_both_players(unreliable, monkeypatch, size):
    monkeypatch.setattr(Unreliable, "workers", lambda _: 60)
    game, shares = lifted_domineering(*size), []
    monkeypatch.setattr("dualcnf.core.limits._REPORT_EVERY", 0)
    solution = dualcnf.solve(
        game, strategy=True, options=ALONE, progress=lambda s: shares.append(s.statistics)
    )
    assert solution.value == dualcnf.solve(game).value and dualcnf.check(game, solution.strategy)
    done = [each["done_ppm"] for each in shares if "done_ppm" in each]
    assert done == sorted(done) and done[-1] == 10**6 and len(set(done)) > 2


def interrupted(qbf, cubes, **arguments):
    Unreliable.budget = cubes
    try:
        return dualcnf.solve(qbf, options=ALONE, **arguments)
    except KeyboardInterrupt:
        return None


@pytest.mark.parametrize("certifies", [False, True])
def test_a_checkpoint_loses_no_cube(unreliable, tmp_path, certifies):
    """Each run solves one cube, under its own recovery, and is killed in the middle of a line."""
    resumed = 0
    for seed in range(50):
        qbf, path, runs = hard_cnf(seed, 6), tmp_path / str(seed), 0
        arguments = {"checkpoint": path, "strategy": certifies}
        while (found := interrupted(qbf, 1, recover=MODES[runs % 4], **arguments)) is None:
            runs += 1
            assert runs < 200
            with open(path, "ab") as file:
                file.write(b'0123abcd {"pa')
        assert_right(qbf, found, seed)
        assert not certifies or dualcnf.check(qbf, found.strategy)
        resumed += runs
        # Cubes that were kept without strategies are solved again.
        again = interrupted(qbf, 10**9, checkpoint=path, strategy=True)
        assert dualcnf.check(qbf, again.strategy)
    assert resumed > 25


def test_wrong_checkpoints_are_refused_and_left_alone(unreliable, tmp_path):
    qbf, path = lifted_domineering(2, 3), tmp_path / "kept"
    interrupted(qbf, 10**9, checkpoint=path)
    good = path.read_bytes()
    for formula, content, message in [
        (small(1), good, "of another formula"),
        (qbf, good.replace(b'"path":[]', b'"path":[1]'), "kept:2: the line is damaged"),
        (qbf, b"p cnf 1 1", "kept:1: not a dualcnf checkpoint"),
    ]:
        path.write_bytes(content)
        with pytest.raises(dualcnf.InputError, match=message):
            dualcnf.solve(formula, checkpoint=path)
        assert path.read_bytes() == content
    path.write_bytes(b"\xef\xbb\xbf" + good.replace(b"\n", b"\r\n") + b"\r\n")
    assert interrupted(qbf, 0, checkpoint=path).value is not None
    with pytest.raises(dualcnf.InputError, match="one process"):
        dualcnf.solve(qbf, checkpoint=path, proof=True)


def test_the_answer_outlasts_a_full_disk(unreliable):
    if not os.path.exists("/dev/full"):
        pytest.skip("there is no full device")
    solution = interrupted(lifted_domineering(2, 3), 10**9, checkpoint="/dev/full")
    assert solution.value is not None
    assert solution.warnings == ["/dev/full: no more cubes are kept: No space left on device"]


def test_a_second_run_leaves_the_first_its_lines(unreliable, tmp_path, cli, monkeypatch):
    """It is refused from the start, also while the first has yet to write."""
    dualcnf.write(game := lifted_domineering(2, 3), tmp_path / "game.qcir")
    second = []

    def intrude(*_):
        second.append(second or cli("solve", "game.qcir", "--checkpoint", "kept"))
        return 2

    monkeypatch.setattr(Unreliable, "workers", intrude)
    interrupted(game, 10**9, checkpoint=tmp_path / "kept")
    assert_refused(second[0], "kept", "another run")


def test_many_cores_split_beside_the_portfolio(monkeypatch):
    for module in ("decide", "cubes.plan"):
        monkeypatch.setattr(f"dualcnf.solving.{module}.count_cores", lambda: 6)
    monkeypatch.setattr("dualcnf.solving.decide.SOLO", 0)
    assert "cubes" not in {each["engine"] for each in dualcnf.solve(hard_cnf(0, 6)).engines}
    monkeypatch.setattr("dualcnf.solving.cubes.plan.PORTFOLIO_CORES", 3)
    before = set(psutil.Process().children())
    for seed in range(6):
        qbf = hard_cnf(seed, 6)
        solution = dualcnf.solve(qbf, strategy=True)
        assert_right(qbf, solution, seed)
        assert dualcnf.check(qbf, solution.strategy)
        assert solution.engines[-1]["engine"] == "cubes"
    assert set(psutil.Process().children()) == before


def test_a_fork_that_dies_costs_only_its_cube(monkeypatch, tmp_path):
    run = Task.run

    def fragile(self, *arguments):
        if not (mark := tmp_path / "died").exists():
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return run(self, *arguments)

    monkeypatch.setattr(Task, "run", fragile)
    game = lifted_domineering(2, 4)
    solution = dualcnf.solve(game, strategy=True, jobs=1, options=ALONE)
    assert solution.statistics["resplits"] and dualcnf.check(game, solution.strategy)


def hopeless(folder):
    dualcnf.write(lifted_domineering(4, 4), path := folder / "hard.qcir")
    slow = ["--engine", "expansion", "--no-simplify", "--option", "cubes.seconds=1000"]
    return [*DUALCNF, "solve", path, *FLAGS, *slow]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_ends_the_forks(tmp_path, how):
    with psutil.Popen(hopeless(tmp_path), stdout=subprocess.DEVNULL) as run:
        forks = wait_for(run.children)
        run.send_signal(how)

    def is_gone(fork):
        try:
            return fork.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(lambda: all(map(is_gone, forks)))


def test_on_a_cluster(tmp_path, cli):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=2, **LOOPBACK) as cluster:
        client, address = cluster.get_client(), cluster.scheduler_address

        def busy():
            counts = client.run(lambda dask_worker: dask_worker.state.executing_count)
            return sum(counts.values())

        dualcnf.write(lifted_domineering(2, 4), tmp_path / "game.qcir")
        flags = [*FLAGS, "--scheduler", address, "--checkpoint", "kept", "--certificate", "c.aag"]
        answer = json.loads(cli("solve", "game.qcir", *flags, "--json").stdout)
        assert answer["engine"] == "cubes" and answer["statistics"]["cubes"] > 0
        assert cli("check", "game.qcir", "c.aag").returncode == 0

        with psutil.Popen([*hopeless(tmp_path), "--scheduler", address]) as run:
            wait_for(lambda: busy() == 2)
            lost = next(iter(client.run(os.getpid).values()))
            os.kill(lost, signal.SIGKILL)  # the cluster starts another, which gets its cube
            wait_for(
                lambda: (
                    lost not in (pids := client.run(os.getpid, on_error="ignore").values())
                    and len(pids) == 2
                )
            )
            wait_for(lambda: busy() == 2)
            assert run.poll() is None
            run.send_signal(signal.SIGINT)
        assert run.returncode == 130
        wait_for(lambda: busy() == 0)


def test_the_stored_checkpoint_opens(unreliable, tmp_path):
    stored = Path(__file__).parent.parent / "released/checkpoint"
    (path := tmp_path / "kept").write_bytes((stored / "game.checkpoint").read_bytes())
    solution = interrupted(stored / "game.qdimacs", 0, checkpoint=path, strategy=True)
    assert dualcnf.check(stored / "game.qdimacs", solution.strategy)
