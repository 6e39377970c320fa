"""Each technique by itself: it must change some formulas, and every answer must come back."""

from random import Random

import pytest
from formulas import render
from simplifications import NOTHING, any_formula, assert_any_run, assert_kept, assert_round_trip

import dualcnf

ON_CLAUSES = {"pass.clauses": True, "clauses.vivify_shortest": 2}
# By switch: the others that it needs.
TECHNIQUES = {f"pass.{name}": {} for name in ("guards", "circuit", "sweep", "quantify", "expand")}
ALONE = "units pure equivalences subsume blocked eliminate blocked_literals probe vivify"
TECHNIQUES |= {f"clauses.{name}": ON_CLAUSES for name in ALONE.split()}
TECHNIQUES |= {
    "clauses.cycles": ON_CLAUSES | {"clauses.equivalences": True},
    "clauses.hidden": ON_CLAUSES,
    "clauses.covered": ON_CLAUSES | {"clauses.blocked": True},
    "clauses.substitute": ON_CLAUSES | {"clauses.eliminate": True},
    "clauses.vivify_removes": ON_CLAUSES | {"clauses.vivify": True},
    "clauses.one_sided": {"pass.circuit": True},
    "expand.paths": {"pass.expand": True},
    "simplify.relocate": {},
    "simplify.decide": {},
}


@pytest.mark.parametrize("switch", TECHNIQUES)
def test_each_technique(switch):
    without, changed = NOTHING | TECHNIQUES[switch], 0
    for seed in range(600):
        qbf, options = any_formula(seed), without | {switch: True}
        results = (dualcnf.simplify(qbf, options=each).formula for each in (without, options))
        if len(set(map(render, results))) > 1:
            assert_round_trip(qbf, seed, options=options)
            if (changed := changed + 1) == 25:
                break
    assert changed >= 5


def test_any_switches():
    for seed in range(300):
        assert_any_run(any_formula(seed), seed)


@pytest.mark.parametrize("effort", [0, 1e-5, 1e-4, 1e-3])
def test_any_effort(effort):
    for seed in range(40):
        assert_round_trip(any_formula(seed), seed, effort=effort)


def test_kept_variables():
    for seed in range(100):
        assert_kept(any_formula(seed), Random(seed))
