"""Contenders share stages, and what each did can be seen."""

import json
import logging
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest
from commands import assert_refused
from formulas import DATA, hard_cnf

import dualcnf
from dualcnf import InputError, native
from dualcnf.core.options import TABLE

ENGINES = ["qdpllp", "expansion", "abstraction"]
OTHER_ENGINES = ["partition", "minimax", "bdd"]


def guarded_and_hard():
    """Every pass has something to do, and none decides it."""
    hard = hard_cnf(0, 30)
    gate = [[101, -1, -2, 7], [-101, 1, 7], [-101, 2, 7], [101, 20, 7], [-101, 21, 22, 7]]
    return dualcnf.Qbf([*hard.prefix, ("e", [101])], [*hard.clauses, *gate])


def test_no_stage_is_computed_twice(monkeypatch):
    calls, started = Counter(), []

    def content(value):
        if isinstance(value, tuple):
            return tuple(map(content, value))
        return value.tobytes() if isinstance(value, memoryview) else None

    def counted(name, kernel):
        def call(*given, **named):
            calls[name, content(given)] += 1
            return kernel(*given, **named)

        return call

    def waiting(engine):
        def run(stage, job):  # takes one turn, and then lets the others have theirs
            turns = engine(stage, job)
            started.append(stage)
            next(turns, None)
            while len(started) < 8:
                yield
            return (yield from engine(stage, job))

        return run

    for name in ("normalise", "recover", "lift", "dualise", "seed_residual", "unguard"):
        monkeypatch.setattr(native, name, counted(name, getattr(native, name)))
    for name in ENGINES:
        module = import_module(f"dualcnf.engines.{name}")
        monkeypatch.setattr(module, name, waiting(getattr(module, name)))
    options = {
        f"pass.{name}": False for name in ("expand", "quantify", "define", "complete", "factor")
    }
    options |= {f"auto.{name}": False for name in OTHER_ENGINES}
    solution = dualcnf.solve(guarded_and_hard(), jobs=1, options=options)
    assert (len(started), len(set(started))) == (8, 4)
    assert [each["pass"] for each in solution.passes] == ["guards", "circuit", "sweep", "clauses"]
    assert set(calls.values()) == {1}
    kernels = Counter(name for name, _ in calls)
    assert (kernels["dualise"], kernels["recover"], kernels["lift"]) == (2, 3, 2)


def test_the_log_and_the_figures(caplog):
    with caplog.at_level(logging.INFO, "dualcnf"):
        solution = dualcnf.solve(guarded_and_hard(), engine="abstraction")
    figures = json.loads(solution.to_json())
    guards = figures["passes"][0]
    assert guards["before"]["literals"] > guards["after"]["literals"]
    assert re.search(r"pass guards, [\d.]+ s: variables .* literals [\d,]+ to", caplog.text)
    (engine,) = figures["engines"]
    assert (engine["engine"], engine["statistics"]) == ("abstraction", solution.statistics)
    assert "abstraction after expand" in caplog.text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"search.phase": 1}, "the nearest is 'search.phases'"),
        ({"dont-cares": False}, "the nearest is 'search.dont_cares'"),
        ({"pass.sweep": 2}, "true, false"),
        ({"effort": 2000}, "0 to 1000"),
        ({"seed": 1.5}, "whole numbers"),
        ({"seed": "nan"}, "whole numbers"),
        ({"seed": True}, "whole numbers"),
        (["pass.sweep"], "a mapping"),
        ({name: 0 for name in TABLE if name.startswith("auto.")}, "no engine"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.solve(dualcnf.Qbf([], [[1]]), options=options)


def test_every_option_is_read():
    files = [*Path(__file__).parents[2].glob("dualcnf/**/*.[cph]*[py]")]
    source = "".join(file.read_text() for file in files if file.name != "options.py")
    by_family = ("recover.", "pass.", "auto.", "clauses.")
    assert len(TABLE) <= 50
    assert [n for n in TABLE if f'"{n}"' not in source and not n.startswith(by_family)] == []


def test_options_on_the_command_line(cli):
    assert [line.split()[0] for line in cli("options").stdout.splitlines()[1:]] == list(TABLE)
    parity = DATA / "parity-8.qdimacs"
    off = ["--option", "recover.xor=off", "--option", "recover.implication=0"]
    run = cli("reconstruct", parity, "-o", ".", "--json", "-v", *off)
    assert json.loads(run.stdout)["kinds"]["xor"]["variables"] == 0
    assert run.stderr.startswith("c recovery: ")
    assert_refused(cli("solve", parity, "--option", "pass.swep=0"), "'pass.sweep'")
