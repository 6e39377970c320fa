"""Limits, deaths and interruptions, and what the next run does about them."""

import os
import pty
import signal
import subprocess

import psutil
import pytest
from batching import HOPELESS, count_work_as_time, hard, library, results, solving_fork, wait_for
from commands import DUALCNF, assert_refused

import dualcnf


def test_only_what_changed_is_redone(tmp_path, monkeypatch, no_plots):
    source, out = library(tmp_path / "in", "a.cnf", "b.cnf", "c.cnf"), tmp_path / "out"

    def reused(**options):
        return dualcnf.batch(source, out, jobs=1, **options).reused

    assert reused() == 0
    first = results(out)
    (source / "a.cnf").touch()
    assert reused(timeout=1000) == 3
    assert results(out) == first
    (out / "b.report.json").unlink()
    assert reused() == 2 and (out / "b.report.json").exists()
    before = os.stat(source / "c.cnf")
    (source / "c.cnf").write_text("p cnf 1 1\n1 0\n".ljust(before.st_size))
    os.utime(source / "c.cnf", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert reused() == 2 and results(out)[2]["clauses"] == "1"
    assert reused(recover=["none", "gates,implications"]) == 3
    assert reused(complete=True) == 0
    (source / "a.cnf").unlink()
    assert reused(complete=True) == len(results(out)) == 2
    monkeypatch.setattr("dualcnf.core.version.VERSION", "99")
    assert reused(complete=True) == 0


def test_the_time_limit(tmp_path, monkeypatch, no_plots):
    count_work_as_time(monkeypatch, tmp_path)
    source, out = library(tmp_path / "in", "easy.cnf"), tmp_path / "out"
    hard(source / "hard.cnf")
    options = {"solve": True, "engine": "qdpllp", "simplify": False, "recover": "none"}
    assert dualcnf.batch(source, out, timeout=700, **options).statuses == {"ok": 1, "timeout": 1}
    row = results(out)[1]
    assert (row["answer"], row["cause"]) == ("unknown", "out of time after 700 s")
    assert dualcnf.read(out / row["dcnf"])
    assert dualcnf.batch(source, out, timeout=700, memory=999, **options).reused == 2
    assert dualcnf.batch(source, out, timeout=701, **options).reused == 1


def test_the_memory_limit(tmp_path, no_plots):
    source, out = library(tmp_path / "in", "easy.cnf"), tmp_path / "out"
    (source / "hard.cnf").write_text("p cnf 3 9000000\n" + "1 2 3 0\n" * 9_000_000)
    assert dualcnf.batch(source, out, memory=50).statuses == {"ok": 1, "memory": 1}


@pytest.fixture
def stuck(tmp_path):
    """A batch that has done `a`, is solving `b` for ever, and has yet to do `c`."""
    hard(library(tmp_path / "in", "a.cnf", "c.cnf") / "b.cnf")
    command = [*DUALCNF, "batch", "in", "-o", "out", "--jobs", "1", *HOPELESS]
    with psutil.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as run:
        try:
            yield run, solving_fork(run, tmp_path / "out/b@none.dcnf")
        finally:
            if run.poll() is None:
                run.kill()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("parent_too", [False, True])
def test_a_killed_worker_is_one_row(tmp_path, stuck, parent_too):
    run, fork = stuck
    if parent_too:
        fork.parent().kill()
        wait_for(lambda: has_ended(fork))
    else:
        fork.kill()
    assert run.communicate()[1] == "files: 3, rows: 3; 1 failed (1 killed)\n"
    assert [row["status"] for row in results(tmp_path / "out")] == ["ok", "killed", "ok"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_batch_resumes(tmp_path, cli, stuck, how, monkeypatch):
    run, fork = stuck
    assert_refused(cli("batch", "in", "-o", "out"), "another batch")
    run.send_signal(how)
    assert run.communicate()[1] == ("dualcnf: interrupted\n" if how == signal.SIGINT else "")
    wait_for(lambda: has_ended(fork))
    (tmp_path / "out/.dualcnf-0.part").touch()
    count_work_as_time(monkeypatch, tmp_path)
    again = cli("batch", "in", "-o", "out", "--timeout", "700", *HOPELESS)
    assert again.stderr == "files: 3, rows: 3, reused: 1; 1 not solved in time; none failed\n"
    assert not list(tmp_path.glob("out/.*"))


def test_a_damaged_journal_is_refused(tmp_path, cli):
    library(tmp_path / "out", "journal.sqlite", "x.cnf")
    assert_refused(cli("batch", "out/x.cnf", "-o", "out"), "journal.sqlite", "delete it")


def test_a_bar_shows_on_a_terminal(tmp_path, cli):
    library(tmp_path / "in", "a.cnf", "b.cnf")
    terminal, screen = pty.openpty()
    with open(terminal, "rb", buffering=0) as shown, open(screen, "wb") as stderr:
        command, environment = (
            [*DUALCNF, "batch", "in", "-o", "out"],
            os.environ | {"TERM": "xterm"},
        )
        with subprocess.Popen(command, cwd=tmp_path, stderr=stderr, env=environment):
            text = b""
            while b"failed" not in text:
                text += shown.read(4096)
    assert b"2/2" in text
