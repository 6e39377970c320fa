"""Outside solvers, as far as they are installed, between `simplify` and `restore`."""

import re
import shutil
import subprocess
from dataclasses import replace
from random import Random

import pytest
from answers import assert_right
from oracles import brute_force
from simplifications import any_options

import dualcnf

# With the flags that make each print its moves.
COMMANDS = {
    "depqbf": ["--qdo"],
    "depqbf6": ["--qdo", "--no-dynamic-nenofex"],
    "caqe": ["--qdo"],
    "cadet": [],
    "qute": ["--partial-certificate"],
    "rareqs": [],
    "quabs": ["--partial-assignment"],
}
INSTALLED = [name for name in COMMANDS if shutil.which(name)]
EACH = [
    pytest.param(name, marks=pytest.mark.skipif(name not in INSTALLED, reason=f"needs {name}"))
    for name in COMMANDS
]


def assert_through(solver, qbf, seed, folder):
    """Returns what came back: "moves", "value", "unknown", or "wrong" if the solver itself is."""
    random, circuit = Random(seed), solver == "quabs"
    options = any_options(random)
    result = dualcnf.simplify(qbf, options=options, circuit=circuit, compact=seed % 3 == 0)
    dualcnf.write(result.formula, path := folder / ("f.qcir" if circuit else "f.qdimacs"))
    flags = COMMANDS[solver] * (seed % 4 > 0)
    run = subprocess.run([solver, *flags, path], capture_output=True)
    # Some give up on some prefixes, and CADET says nothing of a propositional formula.
    silent = run.returncode not in (10, 20) or b"Propositional problem" in run.stdout
    if silent and result.value is None and run.returncode != 30:
        return "unknown"
    played = {int(x) for x in re.findall(rb"^V (-?[1-9]\d*) 0$", run.stdout, re.MULTILINE)}
    if solver == "caqe" and any(-literal in played for literal in played):
        return "wrong"  # it can print both values for a variable of an inner block
    solution = dualcnf.restore(qbf, result.history, run.stdout)
    if solution.value is None:
        assert silent
        return "unknown"
    if solver.startswith("depqbf") and not dualcnf.check(path, run.stdout):
        return "wrong"  # it can lose a move that it reduced out of a clause
    if solution.warnings:
        assert solution.value == brute_force(qbf) and not solution.assignment
    else:
        assert_right(qbf, solution, (solver, seed))
    assert dualcnf.check(qbf, replace(solution, warnings=[]))
    return "moves" if solution.assignment else "value"
