"""Each technique by itself: it must change some formulas, and every answer must come back."""

from random import Random

import pytest
from formulas import render
from oracles import brute_force
from simplifications import NOTHING, any_formula, assert_any_run, assert_kept, assert_round_trip

import dualcnf

ON_CLAUSES = {"pass.clauses": True, "clauses.vivify_shortest": 2}
# By switch: the others that it needs.
PASSES = "guards define circuit sweep quantify relocate expand"
TECHNIQUES = {f"pass.{name}": {} for name in PASSES.split()}
ALONE = "units pure equivalences subsume blocked eliminate blocked_literals probe vivify"
TECHNIQUES |= {f"clauses.{name}": ON_CLAUSES for name in ALONE.split()}
TECHNIQUES |= {
    "clauses.cycles": ON_CLAUSES | {"clauses.equivalences": True},
    "define.without_implications": {"pass.define": True},
    "circuit.choices": {"pass.circuit": True},
    "clauses.hidden": ON_CLAUSES,
    "clauses.covered": ON_CLAUSES | {"clauses.blocked": True},
    "clauses.substitute": ON_CLAUSES | {"clauses.eliminate": True},
    "clauses.vivify_removes": ON_CLAUSES | {"clauses.vivify": True},
    "clauses.one_sided": {"pass.circuit": True},
    "expand.paths": {"pass.expand": True},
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


def test_a_kept_universal_stays_between_its_neighbours():
    """No clause has 2 yet. With 2 = 3 added, 1 cannot follow 3."""
    qbf = dualcnf.Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, -3], [-1, 3]])
    for name in PASSES.split():
        simpler = dualcnf.simplify(qbf, keep=[2, 3], options=NOTHING | {f"pass.{name}": True})
        clauses = [*simpler.formula.clauses, [2, -3], [-2, 3]]
        assert not brute_force(dualcnf.Qbf(simpler.formula.prefix, clauses)), name


def test_kept_variables():
    for seed in range(100):
        assert_kept(any_formula(seed), Random(seed))
