"""Cardinality constraints, as python-sat writes them and in disguise."""

from dataclasses import replace
from itertools import combinations, count
from random import Random

import pytest
from formulas import signed
from oracles import brute_force
from pysat.card import CardEnc, EncType

import dualcnf
from dualcnf import Qbf

COUNTERS = {
    "seqcounter": "counter",
    "totalizer": "totalizer",
    "mtotalizer": "totalizer",
    "kmtotalizer": "totalizer",
    "sortnetwrk": "network",
    "cardnetwrk": "network",
}


def disguised(clauses, inputs, seed):
    """With variables renamed and flipped, and all shuffled. Inputs are read by other clauses."""
    random = Random(seed)
    last = max(abs(x) for clause in clauses for x in clause)
    users = [[s * x, last + 1, last + 2, s * (last + 3), last + 4] for x in inputs for s in (1, -1)]
    names = [0, *signed(random, random.sample(range(1, last + 5), last + 4))]
    rows = [[names[x] if x > 0 else -names[-x] for x in row] for row in [*clauses, *users]]
    rows = [random.sample(row, len(row)) for row in random.sample(rows, len(rows))]
    prefix = [("e", [abs(names[x]) for x in inputs]), ("a", map(abs, names[last + 1 : -1]))]
    inner = [abs(name) for v, name in enumerate(names[1:-4], 1) if v not in inputs]
    return Qbf([*prefix, ("e", [*inner, abs(names[-1])])], rows), {names[x] for x in inputs}


def the_constraint(clauses, inputs, seed):
    """Its encoding, and its bounds on the given inputs."""
    qbf, wanted = disguised(clauses, inputs, seed)
    report = dualcnf.reconstruct(qbf).report
    assert dualcnf.check(qbf, report)
    (found,) = report.constraints
    size, least, most = len(inputs), found["at_least"], found["at_most"]
    if set(found["inputs"]) == wanted:
        return found["encoding"], least, most
    assert {-x for x in found["inputs"]} == wanted
    return found["encoding"], size - most, size - least


@pytest.mark.parametrize("encoding", COUNTERS)
@pytest.mark.parametrize(("size", "bound"), [(7, 2), (8, 4), (13, 3), (20, 6)])
def test_counters(encoding, size, bound):
    inputs = list(range(1, size + 1))
    bounds = {"atmost": (0, bound), "atleast": (bound, size), "equals": (bound, bound)}
    for seed, (relation, wanted) in enumerate(bounds.items()):
        cnf = getattr(CardEnc, relation)(inputs, bound, encoding=getattr(EncType, encoding))
        assert the_constraint(cnf.clauses, inputs, seed) == (COUNTERS[encoding], *wanted), relation


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("pairwise", "pairwise"),
        ("seqcounter", "sequential"),
        ("ladder", "ladder"),
        ("bitwise", "binary"),
    ],
)
@pytest.mark.parametrize("size", [6, 9, 16, 33])
def test_groups(encoding, name, size):
    inputs = list(range(1, size + 1))
    for least, relation in enumerate([CardEnc.atmost, CardEnc.equals]):
        cnf = relation(inputs, 1, encoding=getattr(EncType, encoding))
        assert the_constraint(cnf.clauses, inputs, size) == (name, least, 1)


def commander(inputs, fresh, width=3):
    """Klieber and Kwon's exactly-one."""
    if len(inputs) <= width:
        return [inputs, *([-a, -b] for a, b in combinations(inputs, 2))]
    groups = {next(fresh): inputs[at : at + width] for at in range(0, len(inputs), width)}
    own = (commander([-head, *group], fresh, width + 1) for head, group in groups.items())
    return [clause for clauses in own for clause in clauses] + commander(list(groups), fresh)


@pytest.mark.parametrize("size", [9, 18, 27])
def test_commanders(size):
    inputs = list(range(1, size + 1))
    assert the_constraint(commander(inputs, count(size + 1)), inputs, size) == ("commander", 1, 1)


def test_a_group_under_a_guard():
    clauses = [[-a, -b, 7] for a, b in combinations(range(1, 7), 2)]
    (found,) = dualcnf.reconstruct(Qbf([], clauses)).report.constraints
    assert (found["inputs"], found["guard"], found["at_most"]) == ([1, 2, 3, 4, 5, 6], [7], 1)


@pytest.mark.parametrize("encoding", ["pairwise", "bitwise", "ladder", *COUNTERS])
def test_what_is_named_in_a_damaged_encoding_still_holds(encoding):
    bound = 2 if encoding in COUNTERS else 1
    whole = CardEnc.atmost(list(range(1, 7)), bound, encoding=getattr(EncType, encoding)).clauses
    for seed in range(25):
        clauses = Random(seed).sample(whole, len(whole) - 1)
        for found in dualcnf.reconstruct(Qbf([], clauses)).report.constraints:
            negated = [-x for x in found["inputs"]]
            too_many = combinations(found["inputs"], found["at_most"] + 1)
            too_few = combinations(negated, len(negated) - found["at_least"] + 1)
            unguarded = [-x for x in found["guard"]]
            for case in [*too_many, *too_few]:
                assert not brute_force(Qbf([], clauses), [*case, *unguarded]), seed


@pytest.mark.parametrize("change", [{"at_most": 1}, {"at_least": 1}, {"auxiliaries": []}])
def test_the_checker_refuses_a_bound_that_does_not_hold(change):
    qbf = Qbf([], CardEnc.atmost(list(range(1, 8)), 2, encoding=EncType.seqcounter).clauses)
    report = dualcnf.reconstruct(qbf).report
    assert dualcnf.check(qbf, report.to_json().encode())
    wrong = replace(report, constraints=[report.constraints[0] | change])
    assert "the clauses do not imply" in dualcnf.check(qbf, wrong.to_json().encode()).message


def test_the_cubes_of_a_group_grow_linearly():
    def cubes(size, **options):
        qbf = Qbf([], CardEnc.atmost(list(range(1, size + 1)), 1, encoding=EncType.pairwise))
        result = dualcnf.reconstruct(qbf, recover="gates", complete=True, options=options)
        assert dualcnf.check(qbf, result.dcnf)
        return result.report.seed_cubes

    assert cubes(60) <= 3 * 60
    assert cubes(60, **{"seed.groups": False}) > 60 * 59
