"""Libraries of formulas for the tests of batches, and what a batch leaves behind."""

import csv
import os
import time
from contextlib import suppress

import psutil

import dualcnf
from dualcnf.core import pool

# Search with no structure cannot finish the parity example.
HOPELESS = ["--solve", "--engine", "qdpllp", "--no-simplify", "--recover", "none"]

_CLOCK = """
import psutil
from dualcnf.core import pool

pool.monotonic = lambda: 1000 * sum(each.cpu_times().user for each in psutil.Process().children())
"""


def library(folder, *names):
    """A different formula under each name."""
    for size, name in enumerate(names, 5):
        dualcnf.write(dualcnf.generate("circuit", size), folder / name)
    return folder


def hard(path):
    dualcnf.write(dualcnf.generate("parity", 80), path)


def results(folder):
    with open(folder / "results.csv", newline="", encoding="utf-8") as table:
        return list(csv.DictReader(table))


def wait_for(condition):
    while not (found := condition()):
        time.sleep(0.02)
    return found


def count_work_as_time(monkeypatch, folder):
    """For the steps of later batches, a second is a millisecond of their processor time.

    So however busy the machine is, an easy file meets a limit of 700, and a hard one does not.
    """
    monkeypatch.setattr(pool, "monotonic", pool.monotonic)  # so that it is put back
    exec(_CLOCK, {})
    (folder / "clock").mkdir()
    (folder / "clock/sitecustomize.py").write_text(_CLOCK)
    monkeypatch.setenv("PYTHONPATH", str(folder / "clock"), prepend=os.pathsep)


def solving_fork(process, dcnf):
    """The fork that solves a file, below a process that has one file at hand.

    The one that wrote the DCNF may still be there, but has no work left.
    """
    wait_for(dcnf.exists)
    first_seen = {}

    def at_work():
        with suppress(psutil.NoSuchProcess):
            for fork in process.children(recursive=True)[-1:]:
                spent = fork.cpu_times().user
                if spent > first_seen.setdefault(fork, spent) + 0.1:
                    return fork
        return None

    return wait_for(at_work)
