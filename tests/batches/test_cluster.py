"""A real scheduler and two workers, on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress

import psutil
import pytest
from batching import HOPELESS, count_work_as_time, hard, library, results, solving_fork, wait_for
from commands import DUALCNF

import dualcnf

pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def start(tmp_path):
    def stop(process):
        with suppress(psutil.NoSuchProcess):
            process.kill()

    def run(*command, **options):
        process = stack.enter_context(psutil.Popen(command, cwd=tmp_path, text=True, **options))
        stack.callback(stop, process)
        return process

    with ExitStack() as stack:
        yield run


def start_scheduler(start, folder):
    """Its process, its address, and the command for a worker."""

    def written():
        with suppress(OSError, ValueError):
            return json.loads((folder / "dask.json").read_text())["address"]

    dask = [sys.executable, "-m", "dask"]
    scheduler = start(*dask, "scheduler", "--port", "0", "--scheduler-file", "dask.json", *LOOPBACK)
    address = wait_for(written)
    return (
        scheduler,
        address,
        [*dask, "worker", address, "--nthreads", "1", "--no-nanny", *LOOPBACK],
    )


def test_workers_that_cannot_serve(tmp_path, start, monkeypatch):
    _, address, worker = start_scheduler(start, tmp_path)
    source = library(tmp_path / "in", "x.cnf")
    with monkeypatch.context() as patch, pytest.raises(dualcnf.DualcnfError, match="has no worker"):
        patch.setattr("dualcnf.core.cluster.VACANT_SECONDS", 0)
        dualcnf.batch(source, tmp_path / "out", scheduler=address)
    monkeypatch.setattr("dualcnf.core.cluster.VACANT_SECONDS", 1000)
    for text, words in [
        ("raise ImportError", "no dualcnf"),
        ("__version__ = '0.0'", "dualcnf 0.0"),
    ]:
        (tmp_path / "dualcnf.py").write_text(text)  # in its folder, this hides the package
        process = start(*worker, env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"})
        with pytest.raises(dualcnf.DualcnfError, match=f"the worker .* has {words}; install"):
            dualcnf.batch(source, tmp_path / "out", scheduler=address)
        process.terminate()
        process.wait()


def test_losing_a_worker_and_then_the_scheduler(tmp_path, start, monkeypatch):
    count_work_as_time(monkeypatch, tmp_path)
    scheduler, address, worker = start_scheduler(start, tmp_path)
    workers = [start(*worker), start(*worker)]
    source = library(tmp_path / "in", *(f"easy{n}.cnf" for n in range(6)))
    for name in ("a.cnf", "b.cnf"):
        hard(source / name)
    command = [*DUALCNF, "batch", "in", "--scheduler", address, *HOPELESS]

    run = start(*command, "-o", "out", "--timeout", "700", stderr=subprocess.PIPE)
    wait_for(lambda: any(each.children() for each in workers))
    workers.sort(key=lambda each: -len(each.children(recursive=True)))
    workers[0].kill()
    assert run.communicate()[1].splitlines()[-1].endswith("8; 2 not solved in time; none failed")
    assert [row["status"] for row in results(tmp_path / "out")] == ["timeout"] * 2 + ["ok"] * 6

    endless = [*command[:4], "in/a.cnf", *command[5:], "--timeout", "1e9"]
    run = start(*endless, "-o", "again", stderr=subprocess.PIPE)
    fork = solving_fork(workers[1], tmp_path / "again/a@none.dcnf")
    run.send_signal(signal.SIGINT)
    assert run.communicate()[1] == "dualcnf: interrupted\n"
    wait_for(lambda: not fork.is_running())

    run = start(*endless, "-o", "last", stderr=subprocess.PIPE)
    solving_fork(workers[1], tmp_path / "last/a@none.dcnf")
    scheduler.kill()
    (line,) = run.communicate()[1].splitlines()
    assert "the scheduler went away" in line and run.returncode == 2


def test_no_scheduler(tmp_path, monkeypatch):
    monkeypatch.setattr("dualcnf.core.cluster.CONNECT_SECONDS", 0.2)
    source = library(tmp_path / "in", "x.cnf")
    with socket.socket() as deaf, pytest.raises(dualcnf.DualcnfError, match="cannot reach"):
        deaf.bind(("127.0.0.1", 0))
        dualcnf.batch(source, tmp_path / "out", scheduler=f"127.0.0.1:{deaf.getsockname()[1]}")
    assert not (tmp_path / "out").exists()
