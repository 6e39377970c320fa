"""Libraries of formulas for the tests of batches, and what a batch leaves behind."""

import csv
import time

import dualcnf

# Search with no structure cannot finish the parity example.
HOPELESS = ["--solve", "--engine", "qdpllp", "--no-simplify", "--recover", "none"]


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


def solving_fork(process, dcnf):
    """The fork that solves a file, below a process with one supervisor."""
    wait_for(dcnf.exists)
    while True:
        seen = process.children(recursive=True)
        time.sleep(0.3)
        if len(seen) == 2 and seen == process.children(recursive=True):
            return seen[1]
