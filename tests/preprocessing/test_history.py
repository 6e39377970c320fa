import pickle
from random import Random

import pytest
from answers import assert_right
from commands import patched, pipe
from formulas import guarded_circuit, render
from simplifications import NOTHING, any_formula, any_options, stored

import dualcnf
from dualcnf import InputError

LIGHT = NOTHING | {"pass.circuit": True}


@pytest.fixture(scope="module")
def run():
    qbf = dualcnf.generate("parity", 3)
    result = dualcnf.simplify(qbf, options=LIGHT)
    assert result.value is None
    return qbf, stored(result.history), dualcnf.solve(result.formula, strategy=True)


def test_every_truncation_is_refused(run):
    qbf, history, solution = run
    for end in range(len(history) - 1):
        with pytest.raises(InputError):
            dualcnf.restore(qbf, history[:end], solution)


def test_every_changed_digit_is_refused(run):
    qbf, history, solution = run
    for at in (at for at, byte in enumerate(history) if chr(byte).isdigit()):
        other = b"2" if history[at : at + 1] == b"1" else b"1"
        with pytest.raises(InputError):
            dualcnf.restore(qbf, history[:at] + other + history[at + 1 :], solution)


def test_files_as_people_save_them(run):
    qbf, history, solution = run
    text = b"c a comment\r\n" + render(qbf).encode().replace(b"\n", b"\r\n")
    saved = b"\xef\xbb\xbf" + history.replace(b"\n", b" \r\n")
    assert_right(qbf, dualcnf.restore(text, saved, solution))


def test_the_history_of_another_formula(run):
    _, history, solution = run
    with pytest.raises(InputError, match="history of another formula"):
        dualcnf.restore(guarded_circuit(4), history, solution)


def test_a_later_version(run):
    qbf, history, solution = run
    with pytest.raises(InputError, match="version 2; upgrade"):
        dualcnf.restore(qbf, history.replace(b"history 1", b"history 2"), solution)


def test_answers_that_cannot_be_right():
    qbf = dualcnf.Qbf([("e", [1])], [[1]])
    history = dualcnf.simplify(qbf).history
    with pytest.raises(InputError, match="that formula is true"):
        dualcnf.restore(qbf, history, b"s cnf 0 1 1\n")
    with pytest.raises(InputError, match="both true and false"):
        dualcnf.restore(qbf, history, b"s cnf 1 1 1\nV 2 0\nV -2 0\n")


def test_missing_moves_are_not_made_up():
    qbf = dualcnf.Qbf([("e", [1, 2])], [[1, 2], [-1, -2]])
    solution = dualcnf.restore(qbf, dualcnf.simplify(qbf, options=NOTHING).history, b"s cnf 1\n")
    assert (solution.value, solution.assignment) == (True, [])
    assert "--qdo" in solution.warnings[0]


def test_results_can_be_pickled():
    for seed in range(20):
        qbf = any_formula(seed)
        for result in dualcnf.simplify(qbf), dualcnf.reconstruct(qbf, simplify=True):
            assert stored(pickle.loads(pickle.dumps(result)).history) == stored(result.history)


def test_the_way_back_from_a_dcnf():
    assert dualcnf.reconstruct(any_formula(0)).history is None
    for seed in range(200):
        qbf = any_formula(seed)
        result = dualcnf.reconstruct(qbf, simplify=True, options=any_options(Random(seed)))
        solution = dualcnf.solve(result.dcnf, simplify=False, strategy=True)
        assert_right(qbf, dualcnf.restore(qbf, stored(result.history), solution), seed)
        assert dualcnf.check(qbf, dualcnf.restore(qbf, result.history, solution.strategy)), seed


@patched
def test_the_way_back_from_dual_depqbf():
    for seed in range(200):
        qbf = any_formula(seed)
        result = dualcnf.reconstruct(qbf, simplify=True, options=any_options(Random(seed)))
        answer = pipe(render(result.dcnf), "--qdo").stdout.encode()
        assert_right(qbf, dualcnf.restore(qbf, result.history, answer), seed)
