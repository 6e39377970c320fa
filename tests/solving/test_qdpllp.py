from collections import Counter

import pytest
from answers import assert_right
from formulas import INPUTS, MODES, damaged_circuit, expected, hard_cnf, parse, render, small
from oracles import depqbf, needs_depqbf

import dualcnf


def search(formula, **options):
    return dualcnf.solve(formula, engine="qdpllp", simplify=False, **options)


@pytest.mark.parametrize("mode", MODES)
def test_against_brute_force(mode):
    for seed in range(400):
        qbf = small(seed)
        assert_right(qbf, search(qbf, recover=mode), seed)


@pytest.mark.parametrize("complete", [False, True])
def test_a_dcnf_read_from_text(complete):
    for seed in range(200):
        qbf = small(seed)
        dcnf = parse(render(dualcnf.reconstruct(qbf, complete=complete).dcnf))
        solution = search(dcnf)
        if [] in list(dcnf.clauses):  # the clause that the V lines would falsify is gone
            assert solution.value is False
        else:
            assert_right(qbf, solution, seed)


@needs_depqbf
def test_against_depqbf():
    totals, values = Counter(), set()
    larger = [damaged_circuit(seed, inputs=10, gates=80) for seed in range(40)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 39) for seed in range(8)]):
        values.add(value := depqbf(qbf))
        for mode in MODES:
            solution = search(qbf, recover=mode)
            assert solution.value == value, (index, mode)
            totals.update(solution.statistics)
    assert values == {True, False}
    assert all(totals[name] for name in ("conflicts", "covers", "restarts", "reductions"))


@pytest.mark.filterwarnings("ignore::dualcnf.HeaderWarning")
def test_samples():
    for name, result, _ in expected("dimacs", ".cnf"):
        if result != "error":
            assert_right(dualcnf.read(INPUTS / name), search(INPUTS / name), name)


@pytest.mark.parametrize(("family", "size", "value"), [("parity", 200, True), ("kbkf", 100, False)])
def test_families_that_take_few_steps(family, size, value):
    solution = search(dualcnf.generate(family, size, shuffle=True), timeout=60)
    assert solution.value == value
    assert solution.statistics["conflicts"] + solution.statistics["solutions"] < 200 * size


def test_a_dcnf_whose_cubes_are_missing_gives_no_answer():
    text = "p dcnf 5 3 0\na 1 4 5 0\ne 2 3 0\nt 2 4 0\nt 3 5 0\ng 2 1 0\ng 3 -1 0\n-2 -3 0\n"
    with pytest.raises(dualcnf.InputError, match="not a valid DCNF"):
        search(parse(text))
