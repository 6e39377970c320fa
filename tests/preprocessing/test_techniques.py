"""Each technique by itself: it must change some formulas, and every answer must come back."""

from functools import partial
from random import Random

import pytest
from formulas import render
from oracles import brute_force
from simplifications import (
    NOTHING,
    TECHNIQUES,
    any_formula,
    assert_any_run,
    assert_kept,
    assert_round_trip,
    only_techniques,
)

import dualcnf

PASSES = ["guards", "define", "circuit", "sweep", "quantify", "relocate", "expand"]
SWITCHES = [f"pass.{name}" for name in PASSES] + ["simplify.decide"]
# By switch or technique: the others that it needs.
NEEDS = {name: [] for name in SWITCHES}
NEEDS |= {name: ["pass.clauses"] for name in [*TECHNIQUES, "clauses.eliminate"]}
NEEDS |= {"clauses.blocked": ["pass.clauses", "hidden"], "cycles": ["pass.clauses", "substitute"]}


def simplified(qbf, names, run=dualcnf.simplify):
    with only_techniques(name for name in names if name in TECHNIQUES):
        return render(run(qbf, options={name: name in names for name in NOTHING}).formula)


@pytest.mark.parametrize("name", NEEDS)
def test_each_technique(name):
    without, changed = NEEDS[name], 0
    for seed in range(600):
        qbf, names = any_formula(seed), [*without, name]
        if simplified(qbf, without) != simplified(qbf, names):
            simplified(qbf, names, partial(assert_round_trip, label=seed))
            if (changed := changed + 1) == 50:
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
    for name in PASSES:
        simpler = dualcnf.simplify(qbf, keep=[2, 3], options=NOTHING | {f"pass.{name}": True})
        clauses = [*simpler.formula.clauses, [2, -3], [-2, 3]]
        assert not brute_force(dualcnf.Qbf(simpler.formula.prefix, clauses)), name


def test_kept_variables():
    for seed in range(100):
        assert_kept(any_formula(seed), Random(seed))


@pytest.mark.parametrize("negated", [False, True])
def test_an_instance_shows_what_an_equation_asks(negated):
    outer, inner = ("exists", "forall") if negated else ("forall", "exists")
    for width, offset in ((32, 0), (2, 0), (2, 1)):
        f = dualcnf.Builder()
        players = zip((outer, inner, outer), "bha", strict=True)
        b, h, a = (getattr(f, player)(name, width=width).wrapping() for player, name in players)
        holds = a + h == a - b + (a & b) * offset
        qbf = f.build(~holds if negated else holds)
        simpler = dualcnf.simplify(qbf, circuit=True, options=NOTHING | {"pass.define": True})
        assert not set(range(width + 1, 2 * width + 1)) & set(map(abs, simpler.formula.inputs.flat))
        if width == 2:
            solution = dualcnf.solve(qbf, engine="abstraction", strategy=True)
            assert solution.value == brute_force(qbf) == (negated == bool(offset))
            assert dualcnf.check(qbf, solution.strategy)
