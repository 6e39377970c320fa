"""QAIGER and wide xor gates, against evaluators of their own."""

from itertools import product
from random import Random

import circuits
import pytest
from formulas import render

import dualcnf
from dualcnf import InputError


def random_qaiger(seed):
    """The text and its value. Indices have gaps, and gates are out of order or constant."""
    random = Random(seed)
    indices = random.sample(range(1, 30), 14)
    levels = {node: random.choice([0, 1, 1, 2, 3, 6, 11]) for node in indices[:5]}
    nodes, gates = [0, *levels], {}
    for node in indices[5 : random.randint(5, 14)]:
        gates[node] = [2 * random.choice(nodes[-7:]) + random.randrange(2) for _ in range(2)]
        nodes.append(node)
    output = 2 * nodes[-1] + random.randrange(2)

    def holds(edge, values):
        node = edge // 2
        plain = all(holds(x, values) for x in gates[node]) if node in gates else values[node]
        return plain != edge % 2

    def play(order, values):
        if not order:
            return holds(output, values)
        outcomes = (play(order[1:], values | {order[0]: bit}) for bit in (False, True))
        return all(outcomes) if levels[order[0]] % 2 else any(outcomes)

    rows = [f"{2 * node} {a} {b}" for node, (a, b) in gates.items()]
    names = ["a b", "result", "3", "x[0]", "-y"] if seed % 2 else "abcde"
    symbols = [f"i{n} {level} {names[n]}" for n, level in enumerate(levels.values())]
    lines = [f"aag 29 5 0 1 {len(gates)}", *(2 * node for node in levels), output]
    lines += [*random.sample(rows, len(rows)), *symbols, "c", "i0 a comment", ""]
    return "\n".join(map(str, lines)).encode(), play(sorted(levels, key=levels.get), {0: False})


def test_values_answers_and_certificates(tmp_path):
    for seed in range(60):
        text, value = random_qaiger(seed)
        solution = dualcnf.solve(text, strategy=True, jobs=1)
        assert solution.value == value, seed
        assert dualcnf.check(text, str(solution).encode()), seed
        for name, style in product(("c.aag", "c.aig"), ("caqe", "qbfcert")):
            dualcnf.write(solution.strategy, tmp_path / name, style=style)
            assert dualcnf.check(text, tmp_path / name), (seed, name, style)
        for name in ("f.aig", "f.qcir", "f.qdimacs"):
            dualcnf.write(text, tmp_path / name)
            assert dualcnf.solve(tmp_path / name, engine="qdpllp").value == value, (seed, name)


EQUAL = b"aag 5 2 0 1 3\n2\n4\n10\n6 2 5\n8 3 4\n10 7 9\ni0 1 x\ni1 2 y\n"


def test_certificates_name_levels():
    assert dualcnf.check(EQUAL, b"aag 2 1 0 1 0\n2\n2\ni0 1 x\no0 2 y\n")
    assert not dualcnf.check(EQUAL, b"aag 2 1 0 1 0\n2\n3\ni0 1 x\no0 2 y\n")
    assert "i0 1 x\no0 2 y\n" in render(dualcnf.solve(EQUAL, strategy=True, jobs=1).strategy)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"i1 2 y", b"i1 y", ":9: input 1 has no quantifier level"),
        (b"i1 2 y", b"", "input 1 has no quantifier level"),
        (b"i1 2 y", b"i1 2 y\ni1 1 y", ":10: i1 has two symbols"),
        (b"i1 2 y", b"i1 2 y\ni2 1 z", ":10: there is no i2"),
        (b"5 2 0", b"5 2 1", ":1: this circuit is sequential"),
        (b"6 2 5", b"6 2 10", "cycle"),
        (b"6 2 5", b"6 2 12", "12 is undefined"),
        (b"8 3 4", b"6 3 4", "defined twice"),
    ],
)
def test_errors(old, new, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.read(EQUAL.replace(old, new))


@pytest.mark.parametrize("quantified", [False, True])
def test_a_wide_xor_is_a_parity(quantified, monkeypatch):
    monkeypatch.setitem(circuits.ARITIES, "xor", (0, 5))
    for seed in range(60):
        blocks, gates, output = circuits.random_qcir(seed, quantified)
        text = circuits.text(blocks, gates, output).encode()
        for name, (kind, inputs, _) in list(gates.items()):
            if kind == "xor":  # the evaluator knows only two inputs
                for count, literal in enumerate(inputs):
                    gates[f"{name}.{count + 1}"] = "xor", [f"{name}.{count}", literal], []
                gates[f"{name}.0"] = "or", [], []
                gates[name] = "or", [f"{name}.{len(inputs)}"], []
        value = circuits.value(blocks, gates, output)
        assert dualcnf.solve(text, engine="qdpllp").value == value, seed


def test_bad_states_are_avoided_under_the_constraints():
    values = set()
    for seed in range(150):
        random = Random(seed)
        gates = {2 * node: random.choices(range(2 * node), k=2) for node in range(5, 11)}
        outputs, bad, held = (
            random.choices(range(2, 22), k=k) for k in (1, seed % 3, seed % 4 // 2)
        )
        lines = [f"aag 10 4 0 1 6 {len(bad)} {len(held)}", 2, 4, 6, 8, *outputs, *bad, *held]
        lines += [*(f"{edge} {a} {b}" for edge, (a, b) in gates.items()), "i0 k", "i1 k"]

        def is_met(*inputs, gates=gates, outputs=outputs, bad=bad, held=held):
            true = [False, True, *(x for bit in inputs for x in (bit, not bit))]
            for a, b in gates.values():
                true += [true[a] and true[b], not (true[a] and true[b])]
            good = not any(true[x] for x in bad) if bad else true[outputs[0]]
            return good or not all(true[x] for x in held)

        pairs = list(product((False, True), repeat=2))
        solution = dualcnf.solve("\n".join(map(str, lines)).encode(), exists="k")
        values.add(solution.value)
        assert solution.value == any(all(is_met(*k, *x) for x in pairs) for k in pairs), seed
        assert not solution.value or all(is_met(*solution.moves.values(), *x) for x in pairs)
    assert values == {True, False}


def test_repeated_symbols_get_names_of_their_own():
    assert dualcnf.read(EQUAL.replace(b"i1 2 y", b"i1 2 x")).names == {1: "x", 2: "x#2"}
