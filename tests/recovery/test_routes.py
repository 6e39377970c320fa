"""Circuits reach the same answer by every route."""

import io
from functools import partial, reduce
from random import Random

import pytest
from answers import assert_right
from circuits import random_qcir, text, value
from formulas import MODES, netlist, parse, render, small
from oracles import brute_force

import dualcnf
from dualcnf import InputError, Qbf, native
from dualcnf.core.rows import Rows, buffer
from dualcnf.modelling.families.encoding import Netlist


def test_qcir_tseitin_and_export(tmp_path):
    for seed in range(150):
        given = random_qcir(seed)
        wanted, circuit = value(*given), parse(text(*given))
        for simplify in (False, True):
            solution = dualcnf.solve(circuit, engine="qdpllp", simplify=simplify, strategy=True)
            assert solution.value == wanted, seed
            moves = (line.split()[1] for line in str(solution).splitlines()[2:])
            assert value(*given, {move.lstrip("-"): move[0] != "-" for move in moves}) == wanted
            assert dualcnf.check(circuit, io.StringIO(render(solution.strategy))), seed
        proof = dualcnf.solve(circuit, proof=True).proof
        assert dualcnf.check(circuit, dualcnf.extract(circuit, proof)), seed
        game = dualcnf.Game(circuit, proof)
        while game.block:
            game.move(game.block[:1], others_false=True)
        assert game.satisfied == wanted, seed

        assert dualcnf.reconstruct(circuit).report.residual_clauses <= 1
        recovered = dualcnf.reconstruct(parse(render(circuit)), simplify=seed % 2)
        assert brute_force(recovered.dual()) != wanted, seed
        dualcnf.save(recovered, tmp_path, name="again", emit="qcir")
        assert brute_force(dualcnf.read(tmp_path / "again.qcir")) == wanted, seed


@pytest.mark.parametrize("mode", MODES)
def test_simplification_keeps_answers_and_certificates(mode):
    for seed in range(200):
        qbf = small(seed)
        solution = dualcnf.solve(qbf, recover=mode, engine="qdpllp", strategy=seed % 2)
        assert_right(qbf, solution, seed)
        assert not solution.strategy or dualcnf.check(qbf, solution.strategy), seed
        simplified = dualcnf.reconstruct(qbf, recover=mode, simplify=True).dcnf
        assert dualcnf.solve(simplified).value == solution.value, seed
        with pytest.raises(InputError, match="sound, but it is simplified"):
            dualcnf.check(qbf, io.StringIO(render(simplified)))


@pytest.mark.parametrize(
    ("gates", "left"),
    [
        ("g = or(a, b)\nh = and(-a, -b)\nk = xor(g, h)\nz = xor(k, c)", 0),  # De Morgan
        ("g = and(a, b)\nh = and(g, c)\nz = xor(h, d)", 2),  # flattening
        ("g = or(-a, b)\nh = and(a, g)\nz = xor(h, d)", 2),  # a ∧ F(a)
        ("t = and()\ng = ite(t, a, b)\nz = xor(g, d)", 1),
    ],
)
def test_each_rule(gates, left):
    circuit = parse(f"exists(a, b, c, d)\noutput(z)\n{gates}\n")
    others = {
        "pass.clauses": False,
        "pass.define": False,
        "pass.quantify": False,
        "pass.expand": False,
        "pass.sweep": False,
    }
    assert (
        dualcnf.reconstruct(
            circuit, simplify=True, keep_moves=False, options=others
        ).report.defined_variables
        == left
    )


def both_encodings(seed):
    circuit = netlist(Random(seed), 4, 6)
    positive = circuit.encode(seed % 2)
    circuit.output *= -1
    circuit.blocks = [("e" if kind == "a" else "a", block) for kind, block in circuit.blocks]
    return positive, circuit.encode(seed % 3)


def test_merge():
    for seed in range(120):
        positive, negative = both_encodings(seed)
        merged = dualcnf.merge(positive, negative)
        assert merged.unchecked is None, seed
        solution = dualcnf.solve(parse(render(merged.dcnf)))
        assert solution.value == brute_force(positive), seed
        assert brute_force(positive, solution.assignment) == solution.value, seed


EITHER = Qbf([("a", [1, 2])], [[1, 2]])


@pytest.mark.parametrize(
    ("negative", "cause"),
    [
        (Qbf([("a", [1]), ("e", [2])], [[-1], [-2]]), "do not mirror"),
        (Qbf([("e", [1])], [[-1]]), "do not mirror"),
        (Qbf([("e", [1, 2])], [[-1]]), "both formulas hold for the inputs -1 2"),
        (Qbf([("e", [1, 2])], [[-1], [-2], [1]]), "neither formula holds for the inputs -1 -2"),
    ],
)
def test_merge_refuses(negative, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.merge(EITHER, negative)


def test_merge_says_what_it_was_told_not_to_check():
    negative = Qbf([("e", [1, 2, 3, 4])], [[-1], [-2], [3, 4]])
    assert "not checked" in dualcnf.merge(EITHER, negative, unchecked=True).unchecked
    assert dualcnf.merge(EITHER, negative).unchecked is None


def test_example_1_of_the_thesis_scales():
    figures = dualcnf.solve(dualcnf.generate("all-equal", 200), engine="qdpllp", simplify=False)
    assert figures.value
    assert figures.statistics["solutions"] < 10 * 200


def test_a_merged_input_that_only_cubes_have():
    positive = Qbf([("a", [1, 2]), ("e", [3])], [[2, 3], [2, -3]])
    negative = Qbf([("e", [1, 2])], [[-2, 1], [-2, -1]])
    dcnf = parse(render(dualcnf.merge(positive, negative).dcnf))
    assert_right(positive, dualcnf.solve(dcnf))
    assert dualcnf.check(positive, dualcnf.solve(dcnf, strategy=True).strategy)


def test_merge_moves_no_real_choice_inward():
    negative = Qbf([("e", [2])], [[]])
    with pytest.raises(InputError, match="do not mirror at variable 1"):
        dualcnf.merge(Qbf([("e", [1]), ("a", [2])], [[1, 2], [-1, -2]]), negative)
    early_gate = Qbf([("e", [1, 3]), ("a", [2])], [[3, -1], [-3, 1], [3, 2]])
    assert dualcnf.merge(early_gate, Qbf([("a", [1]), ("e", [2])], [[-1], [-2]])).unchecked is None


@pytest.mark.parametrize(
    ("positive", "negative"),
    [
        (Qbf([("a", [2])], [[2]]), Qbf([("a", [3]), ("e", [2])], [[-2]])),  # 3 is unused
        (Qbf([], []), Qbf([], [[]])),
        (  # 3 and 4 are free to choose, but apart from 2
            Qbf(
                [("e", [1, 3, 4]), ("a", [2])],
                [[1, 3, 4], [1, -3, -4], [3, -4, -1], [-3, 4, -1], [1, 2]],
            ),
            Qbf([("a", [1]), ("e", [2])], [[-1], [-2]]),
        ),
        (  # 3 is 1, by way of the inner 4
            Qbf(
                [("e", [1, 3]), ("a", [2]), ("e", [4])],
                [[4, -1], [-4, 1], [3, -4], [-3, 4], [3, 2]],
            ),
            Qbf([("a", [1]), ("e", [2])], [[-1], [-2]]),
        ),
    ],
)
def test_merge_takes_valid_pairs(positive, negative):
    assert brute_force(positive) != brute_force(negative)
    merged = parse(render(dualcnf.merge(positive, negative).dcnf))
    assert dualcnf.solve(merged).value == brute_force(positive)


def test_a_merged_parity_is_as_easy_as_a_recovered_one():
    def parity(sign):
        circuit, (outer, inner) = Netlist(), "ea"[::sign]
        (x,), inputs = circuit.inputs(outer, 1), circuit.inputs(inner, 40)
        chains = (reduce(partial(circuit.gate, "xor"), [x, *inputs]) for _ in range(2))
        circuit.output = -sign * circuit.gate("xor", *chains)
        return circuit.encode(False)

    merged = parse(render(dualcnf.merge(parity(1), parity(-1)).dcnf))
    solution = dualcnf.solve(merged, engine="qdpllp")
    assert solution.value and solution.statistics["solutions"] < 200 * 40


def test_auxiliaries_stand_just_inside_their_inputs():
    positive = Qbf([("a", [1]), ("e", [3, 5]), ("a", [2])], [[5, -1], [-5, 1], [5, 3]])
    negative = Qbf([("e", [1, 5]), ("a", [3]), ("e", [2])], [[5, -1], [-5, 1], [-5], [-3]])
    assert list(dualcnf.merge(positive, negative).dcnf.prefix) == [
        ("a", [1, 6]),
        ("e", [3, 5]),
        ("a", [2]),
    ]


def test_a_root_that_repeats_a_gates_clause():
    """4 is 1 ∧ 2, which the XOR needs both ways, and the root ¬4 ∨ 1 is one of its clauses."""
    gates = Rows.pack([[1, 4, 1, 2], [2, 5, -4, 1], [3, 6, 4, 3], [1, 7, 5, 6]])
    found = native.read_gates(buffer([1, 2, 3]), gates.flat, 7).encode(3, True)
    clauses = Rows(found["clauses"])
    assert len(set(map(frozenset, clauses))) == len(clauses) == len(found["owners"]) == 6
