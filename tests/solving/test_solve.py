from dataclasses import replace
from itertools import product
from random import Random

import pytest
from answers import assert_right
from formulas import parse, signed, small
from oracles import brute_force

import dualcnf
from dualcnf import InputError, Qbf, native
from dualcnf.core.limits import OutOfTime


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
    solution = dualcnf.solve(hard, **options)
    assert (solution.value, solution.reason, solution.assignment) == (None, "out of time", [])
    with pytest.raises(TimeoutError):
        next(dualcnf.winning_assignments(hard, **options))
    assert dualcnf.solve(hard).value  # the limit has not stuck


def test_out_of_memory_is_unknown(monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(native, "Qdpllp", exhausted)
    solution = dualcnf.solve(small(1), engine="qdpllp", simplify=False)
    assert (solution.value, solution.reason) == (None, "out of memory")


@pytest.mark.parametrize("options", [{"engine": "x"}, {"jobs": 0}, {"timeout": float("nan")}])
def test_bad_options(options):
    with pytest.raises(InputError):
        dualcnf.solve(small(1), **options)


def test_a_twin_before_the_first_block():
    dcnf = parse("p dcnf 2 1 1\na 2 0\ne 1 0\nt 1 2 0\ng 1 0\nk -2 0\n")
    assert dualcnf.solve(dcnf).assignment == [1]


def test_progress_comes_while_the_work_goes_on():
    def stop(solution):
        if solution.statistics.get("solutions"):
            raise KeyboardInterrupt

    hopeless = {"engine": "qdpllp", "recover": "none", "simplify": False}
    with pytest.raises(KeyboardInterrupt):
        dualcnf.solve(dualcnf.generate("parity", 60), progress=stop, **hopeless)


@pytest.mark.parametrize("engine", ["qdpllp", "expansion", "abstraction"])
def test_an_answer_outlives_its_certificate(monkeypatch, engine):
    def late(*_):
        raise OutOfTime

    monkeypatch.setattr(native, "adapt", late)
    qbf = small(1)
    solution = dualcnf.solve(qbf, engine=engine, strategy=True)
    assert_right(qbf, replace(solution, warnings=[]))
    assert (solution.strategy, solution.warnings) == (None, ["no strategy: out of time"])


def test_variables_that_only_the_header_has():
    text = b"p cnf 6 2\na 3 0\ne 4 0\n1 3 4 0\n1 -4 0\n"
    assert dualcnf.solve(text).assignment == [1, -2, -5, -6]
    assert dualcnf.solve(text, assumptions={5: True}).assignment == [1, -2, 5, -6]
    assert len(list(dualcnf.winning_assignments(text))) == dualcnf.count(text) == 8
    assert dualcnf.solve(text.replace(b"6", b"2000000000")).assignment == [1]


def test_a_dcnf_whose_twin_parts_the_first_block():
    text = "p dcnf 4 3 2\ne 1 3 0\na 4 0\ne 2 0\nt 3 4 0\n"
    text += "g 3 -1 0\ng -3 1 0\n2 0\nk -4 1 0\nk 4 -1 0\n"
    assert dualcnf.solve(parse(text), engine="qdpllp", simplify=False).assignment[-1] == 2


def test_a_certificate_that_reads_a_gate():
    circuit = b"exists(1, 2)\nforall(3)\noutput(5)\n4 = and(1, 2)\n5 = xor(4, 3)\n"
    strategy = dualcnf.extract(circuit, b"aag 4 1 0 1 1\n8\n6\n6 8 1\n")
    assert [strategy.evaluate(moves) for moves in ([1, 2], [1, -2])] == [[3], [-3]]
