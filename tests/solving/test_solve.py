from itertools import product
from random import Random

import pytest
from answers import assert_right
from formulas import parse, signed, small
from oracles import brute_force

import dualcnf
from dualcnf import InputError, Qbf, native


def test_assumptions():
    for seed in range(200):
        qbf, random = small(seed), Random(seed)
        block = qbf.prefix.outermost()[1]
        assumed = signed(random, random.sample(block, random.randint(1, len(block))))
        assert_right(qbf, dualcnf.solve(qbf, assumptions=assumed), seed, assumed)


@pytest.mark.parametrize("assumed", [[2], [1, -1], [0], [9]])
def test_bad_assumptions(assumed):
    with pytest.raises(InputError):
        dualcnf.solve(Qbf([("e", [1]), ("a", [2])], []), assumptions=assumed)


def test_winning_assignments():
    for seed in range(60):
        qbf = small(seed)
        quantifier, block = qbf.prefix.outermost()
        if len(block) <= 5:
            every = map(list, product(*((v, -v) for v in block)))
            wanted = [moves for moves in every if brute_force(qbf, moves) == (quantifier == "e")]
            assert sorted(dualcnf.winning_assignments(qbf)) == sorted(wanted), seed


def test_out_of_time_is_unknown():
    hard = dualcnf.generate("parity", 60)
    options = {"engine": "qdpllp", "recover": "none", "simplify": False, "timeout": 0.05}
    seen = []
    solution = dualcnf.solve(hard, progress=seen.append, **options)
    assert (solution.value, solution.reason, solution.assignment) == (None, "out of time", [])
    assert seen
    with pytest.raises(TimeoutError):
        next(dualcnf.winning_assignments(hard, **options))
    assert dualcnf.solve(hard).value  # the limit has not stuck


def test_out_of_memory_is_unknown(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(native, "Search", exhausted)
    solution = dualcnf.solve(small(1), engine="qdpllp", simplify=False)
    assert (solution.value, solution.reason) == (None, "out of memory")


@pytest.mark.parametrize("options", [{"engine": "x"}, {"jobs": 0}, {"timeout": float("nan")}])
def test_bad_options(options):
    with pytest.raises(InputError):
        dualcnf.solve(small(1), **options)


def test_a_twin_before_the_first_block():
    dcnf = parse("p dcnf 2 1 1\na 2 0\ne 1 0\nt 1 2 0\ng 1 0\nk -2 0\n")
    assert dualcnf.solve(dcnf).assignment == [1]
