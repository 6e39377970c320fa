"""Random runs of `simplify` and `restore`, held against brute force. The campaign uses them too."""

import io
from itertools import product
from random import Random
from unittest.mock import patch

from answers import assert_right
from formulas import (
    damaged_circuit,
    guarded_circuit,
    nested_circuit,
    parse,
    random_cnf,
    render,
    signed,
)
from oracles import brute_force

import dualcnf
from dualcnf.core.options import TABLE
from dualcnf.preprocessing.passes import clauses

SWITCHES = [name for name in TABLE if name.startswith("pass.")]
SWITCHES += ["clauses.blocked", "clauses.eliminate", "simplify.decide"]
TECHNIQUES = sorted(clauses.TECHNIQUES)
NOTHING = dict.fromkeys(SWITCHES, False)


def any_formula(seed):
    if seed % 7 == 6:  # with a cycle of implications
        qbf, random = random_cnf(seed, 12, 3, 3), Random(seed)
        a, b, c = signed(random, random.sample(range(1, 13), 3))
        return dualcnf.Qbf(qbf.prefix, [*qbf.clauses, [-a, b], [-b, c], [-c, a]])
    if seed % 4 == 3:
        return nested_circuit(seed)
    if seed % 3 == 0:
        return guarded_circuit(seed)
    return random_cnf(seed, 12, 3, 3) if seed % 3 == 1 else damaged_circuit(seed, 5, 12)


def any_options(random):
    """Few switches are on, or the formula would be decided before most had their turn."""
    share = random.choice([0.2, 0.4, 0.6])
    options = {name: random.random() < share for name in SWITCHES}
    options["simplify.decide"] = random.random() < 0.1
    return options | {"effort": random.choice([1e-4, 1, 1])}


def only_techniques(names):
    """Within it, the passes on clauses use no others but those that have a switch."""
    return patch.object(clauses, "TECHNIQUES", set(names))


def stored(value):
    stream = io.BytesIO()
    dualcnf.write(value, stream)
    return stream.getvalue()


def assert_round_trip(qbf, label=None, **settings):
    """Through the text of every file, as between commands."""
    result = dualcnf.simplify(qbf, **settings)
    simpler, history = parse(render(result.formula)), stored(result.history)
    if settings.get("circuit"):
        simpler = result.formula
    assert result.value in (None, brute_force(qbf)), label
    solution = dualcnf.solve(simpler, engine="abstraction", simplify=False, strategy=True)
    assert_right(qbf, dualcnf.restore(qbf, history, str(solution).encode()), label)
    assert dualcnf.check(qbf, dualcnf.restore(qbf, history, stored(solution.strategy))), label
    return result


def assert_kept(qbf, random, **settings):
    """The two formulas agree under more clauses, and under each assumption."""
    quantifiers = {v: quantifier for quantifier, block in qbf.prefix for v in block}
    keep = random.sample(sorted(quantifiers), 3)
    simpler = assert_round_trip(qbf, keep=keep, **settings).formula
    order = [(q, v) for q, block in simpler.prefix for v in sorted(block) if v in keep]
    assert {v: q for q, v in order} == {v: quantifiers[v] for v in keep}
    more = [signed(random, random.sample(keep, 2)) for _ in range(2)]
    left, right = (dualcnf.Qbf(each.prefix, [*each.clauses, *more]) for each in (qbf, simpler))
    assert brute_force(left) == brute_force(right)
    for assumed in product(*((v, -v) for v in keep if v in qbf.prefix.outermost()[1])):
        assert brute_force(qbf, assumed) == brute_force(simpler, assumed)


def assert_any_run(qbf, seed):
    random = Random(seed)
    settings = {"options": any_options(random), "circuit": random.random() < 0.2}
    with only_techniques(random.sample(TECHNIQUES, random.choice([1, 2, 4, len(TECHNIQUES)]))):
        if random.random() < 0.3:
            assert_kept(qbf, random, **settings)
        else:
            assert_round_trip(qbf, seed, **settings)
