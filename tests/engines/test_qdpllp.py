from collections import Counter
from itertools import combinations
from random import Random

import pytest
from answers import assert_right
from formulas import (
    DATA,
    INPUTS,
    MODES,
    damaged_circuit,
    early_gate_pair,
    expected,
    hard_cnf,
    parse,
    random_cnf,
    render,
    small,
)
from oracles import brute_force, depqbf, needs_depqbf

import dualcnf
from dualcnf.core.options import TABLE
from dualcnf.engines import qdpllp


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


@pytest.fixture
def techniques(monkeypatch):
    """Switches at random, with everything starting at once."""
    monkeypatch.setattr(qdpllp, "PATIENCE", 0)
    switches = [
        n for n, o in TABLE.items() if n.startswith("search.") and isinstance(o.default, bool)
    ]

    def choose(seed):
        random = Random(seed)
        monkeypatch.setattr(qdpllp, "SMALL_RESIDUAL", random.choice([0, 0, 100]))
        monkeypatch.setattr(qdpllp, "SHORTENING", random.choice([0, 50]))
        return {name: random.random() < 0.8 for name in switches}

    return choose


def test_every_technique_against_brute_force(techniques):
    totals = Counter()
    for seed in range(1200):
        qbf = random_cnf(seed, 12, 3, 2.5) if seed % 4 == 0 else damaged_circuit(seed, 5, 9)
        solution = search(qbf, recover=MODES[seed % 7 % 4], options=techniques(seed))
        assert_right(qbf, solution, seed)
        totals.update(solution.statistics)
    reached = "pure_literals", "blocked_clauses", "cofactors", "restarts", "reductions"
    assert all(totals[name] > 20 for name in reached)


@needs_depqbf
def test_every_technique_keeps_proofs_valid(techniques):
    totals = Counter()
    for seed in range(120):
        qbf = hard_cnf(seed, 12) if seed % 3 == 0 else damaged_circuit(seed, 8, 40)
        options = techniques(seed)
        solution = search(qbf, recover=MODES[seed % 4], proof=True, strategy=True, options=options)
        assert solution.value == depqbf(qbf) == search(qbf, options=options).value, seed
        assert dualcnf.check(qbf, solution.proof) and dualcnf.check(qbf, solution.strategy), seed
        assert not depqbf(solution.proof.refuted), seed
        totals.update(solution.statistics)
    assert totals["dependencies"] and totals["covers"]


@pytest.mark.parametrize("path", sorted(DATA.glob("pitfalls/*.dcnf")), ids=lambda path: path.stem)
def test_no_technique_falls_into_a_pitfall(path, techniques):
    assert all(search(path, options=techniques(seed)).value is False for seed in range(20))


def test_blocked_clauses_spare_the_covers():
    """Each output is the majority of three inputs, which is no pattern of recovery's default."""
    clauses = [
        [-sign * y, sign * a, sign * b]
        for y in range(41, 79)
        for a, b in combinations(range(y - 40, y - 37), 2)
        for sign in (1, -1)
    ]
    qbf = dualcnf.Qbf([("a", range(1, 41)), ("e", range(41, 79))], clauses)
    for off in ("prune", "blocked"):
        solution = search(qbf, recover="none", options={f"search.{off}": False})
        assert (solution.value, solution.statistics["solutions"]) == (True, 1)


def test_plain_q_resolution():
    formulas = [dualcnf.generate("kbkf", 4), dualcnf.generate("equality", 4)]
    calculi = set()
    for qbf in formulas + [hard_cnf(seed, 12) for seed in range(10)]:
        proofs = (dualcnf.solve(qbf, proof=True, proof_system=name).proof for name in ("q", "ldq"))
        plain, other = (dualcnf.check(qbf, proof).message for proof in proofs)
        assert "by Q-resolution" in plain
        calculi.add(other.partition("by ")[2].partition(" ")[0])
    assert "long-distance" in calculi
    with pytest.raises(dualcnf.InputError, match="needs the qdpllp engine"):
        dualcnf.solve(formulas[0], engine="expansion", proof_system="q")


def test_a_proof_is_linear_in_the_residual():
    sizes = []
    for count in (500, 2000):
        clauses = [[1, v, v + 1] for v in range(2, count)] + [
            [-1, -v, -v - 1] for v in range(2, count)
        ]
        qbf = dualcnf.Qbf([("a", [1]), ("e", range(2, count + 1))], clauses)
        sizes.append(len(render(search(qbf, recover="none", proof=True).proof)))
    assert sizes[1] < 5 * sizes[0]


def test_a_cover_must_satisfy_the_residual():
    qbf = dualcnf.Qbf([("a", [1]), ("e", [2])], [[1, 2], [-1, -2]])
    text = render(search(qbf, recover="none", proof=True).proof)
    assert "\n1 " in text and dualcnf.check(qbf, text.encode())
    start = text[: text.index("\n1 ")]
    assert (
        "step 1 is no clause"
        in dualcnf.check(qbf, f"{start}\n1 -2 0 0\n2 0 1 0\nr UNSAT\n".encode()).message
    )


def test_a_merged_dcnf_with_an_early_gate(techniques):
    for seed in range(60):
        positive, negative = early_gate_pair(seed)
        merged = parse(render(dualcnf.merge(positive, negative).dcnf))
        solution = search(merged, options=techniques(seed) if seed % 2 else None)
        assert solution.value == brute_force(positive) != brute_force(negative), seed
        assert brute_force(positive, solution.assignment) == solution.value, seed
