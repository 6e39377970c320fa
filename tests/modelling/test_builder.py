import pickle
from itertools import product
from operator import add, and_, eq, ge, gt, le, lt, ne, or_, xor
from random import Random

import pytest
from pysat import formula as sat

import dualcnf
from dualcnf import Builder, InputError


def evaluate(circuit, true):
    """Gate by gate, from the names of the inputs that are true."""
    values = {variable: name in true for variable, name in circuit.names.items()}
    for kind, gate, *inputs in circuit._gates:
        bits = [values[abs(x)] == (x > 0) for x in inputs]
        values[gate] = all(bits) if kind == 1 else bits[0] != bits[1] if kind == 3 else None
        if kind == 4:
            values[gate] = bits[1] if bits[0] else bits[2]
    return values[abs(circuit._output)] == (circuit._output > 0)


def number(f, expression, **vectors):
    true = {f"{name}[{i}]" for name, value in vectors.items() for i in range(8) if value >> i & 1}
    return sum(evaluate(f.build(bit), true) << place for place, bit in enumerate(expression))


def test_the_adder():
    f = Builder()
    a, b, c = f.forall("a", "b", "c")
    s, carry = f.exists("s", "carry")
    adder = f.build(~(s ^ a ^ b ^ c) & ~(carry ^ (a & b | c & (a ^ b))))
    strategy = dualcnf.solve(adder, strategy=True).strategy
    for bits in product((False, True), repeat=3):
        wanted = {"s": sum(bits) % 2 == 1, "carry": sum(bits) > 1}
        assert strategy(dict(zip("abc", bits, strict=True))) == wanted
    assert dualcnf.check(adder, strategy)
    assert dualcnf.reconstruct(adder).report.residual_clauses == 1


@pytest.mark.parametrize("operator", [add, and_, or_, xor, eq, ne, lt, le, gt, ge])
def test_vectors_agree_with_python(operator):
    f = Builder()
    x, y = f.forall("x", "y", width=3)
    for a, b in product(range(8), repeat=2):
        for expression in (operator(x, y), operator(x, b), operator(a, y)):
            assert number(f, expression, x=a, y=b) == operator(a, b)
        assert number(f, f.ite(x[0], y, x[1:]), x=a, y=b) == (b if a & 1 else a >> 1)
        assert number(f, x[0].implies(y[:2] + 5 > x), x=a, y=b) == (not a & 1 or b % 4 + 5 > a)


@pytest.mark.parametrize("size", [0, 1, 5, 80])
def test_cardinality(size):
    f, random = Builder(), Random(size)
    names = [f"v{i}" for i in range(size)]
    bits = f.exists(*names)
    for bound in {-1, 0, 1, 2, size // 2, size - 1, size, size + 1}:
        circuits = [f.build(bounded(bound, bits)) for bounded in (f.at_most, f.at_least, f.exactly)]
        for count in {min(size, max(0, bound + off)) for off in (-size, -1, 0, 1, size)}:
            true = set(random.sample(names, count))
            found = [evaluate(circuit, true) for circuit in circuits]
            assert found == [count <= bound, count >= bound, count == bound]


def test_formulas_of_python_sat():
    f = Builder()
    f.forall("p", "q", "3")
    p, q, r = sat.Atom("p"), sat.Atom("q"), sat.Atom(3)
    cases = {
        lambda a, b, c: (not a or b) and not c: (p >> q) & ~r,
        lambda a, b, c: a ^ b ^ c: sat.XOr(p, q, r),
        lambda a, b, c: a == b == c: sat.Equals(p, q, r),
        lambda a, b, c: b if a else c: sat.ITE(p, q, r) | sat.PYSAT_FALSE,
        lambda a, b, c: not c: sat.CNF(from_clauses=[[-3]]),
    }
    for meaning, given in cases.items():
        for bits in product((False, True), repeat=3):
            true = {name for name, bit in zip("pq3", bits, strict=True) if bit}
            assert evaluate(f.build(given), true) == meaning(*bits)
    with pytest.raises(InputError, match="'other' is no variable"):
        f.build(sat.Atom("other"))


def test_slips_are_errors():
    f, g = Builder(), Builder()
    a, x, b = f.forall("a"), f.exists("x", width=2), g.forall("a")
    for slip in (lambda: a and a, lambda: 0 < x < 3, lambda: all([a]), lambda: not a):
        with pytest.raises(TypeError, match="no truth value"):
            slip()
    slips = {
        "two builders": [lambda: a & b, lambda: f.build(b), lambda: f.any([a, b])],
        "taken": [lambda: f.exists("a"), lambda: f.forall("n", "n"), lambda: f.forall("x[1]")],
        "no name": [lambda: f.exists(""), lambda: f.exists("-a"), lambda: f.exists("a\nb")],
        "a name is text": [lambda: f.exists(["p", "q"], "r"), lambda: f.exists([1])],
        "bits": [lambda: a & x, lambda: x | True],
        "one bit": [lambda: f.build(x)],
        "unsigned": [lambda: a & -2],
        "expected an expression": [lambda: a & "a", lambda: f.build(None)],
    }
    for words, calls in slips.items():
        for call in calls:
            with pytest.raises(InputError, match=words):
                call()
    assert list(f.build(True).names.values()) == ["a", "x[0]", "x[1]"]


def test_blocks_follow_the_calls_and_constants_build():
    f = Builder()
    first = f.exists("first")
    second = f.forall("second")
    third, _ = f.exists("third", "unused")
    assert list(f.build(True).inputs) == [("e", [1]), ("a", [2]), ("e", [3, 4])]
    conditions = [first == second, third == second, f.all([]), f.any([]), first & ~first]
    values = [dualcnf.solve(f.build(each)).value for each in conditions]
    assert values == [False, True, True, False, False]


def test_a_deep_chain_needs_no_recursion():
    f = Builder()
    a, b = f.exists("a", "b")
    chain = a
    for _ in range(10_000):
        chain = (chain ^ b) & a
    assert len(f.build(chain)._gates) == 20_000


def test_answers_and_plays_speak_in_names():
    f = Builder()
    base, flag = f.exists("base", width=3), f.exists("flag")
    step = f.forall("step", width=2)
    total = f.exists("total", width=4)
    game = pickle.loads(pickle.dumps(f.build((base + step == total) & (total > 6) & flag)))
    solution = dualcnf.solve(game, strategy=True)
    assert solution.moves == {"base": 7, "flag": True}
    assert solution.strategy({step: 2}) == {"base": 7, "flag": True, "total": 9}
    for assumed in ({"base": 6}, [~flag], {base[2]: False}):
        assert dualcnf.solve(game, assumptions=assumed).value is False
    play = dualcnf.Game(game, solution.strategy)
    play.move({"step": 3})
    assert play.moves == {"base": 7, "flag": True, "step": 3, "total": 10}
    with pytest.raises(InputError, match="not a number of 2 bits"):
        solution.strategy({"step": 4})
    assert repr(solution) == "<Solution: true, base=7, flag=True>"
    assert repr(solution.strategy).startswith("<Strategy: (step) → (base, flag, total), ")
    assert repr(game).startswith("<Circuit: ∃4 ∀2 ∃4, ")


def test_an_empty_slice_has_no_bits():
    f = dualcnf.Builder()
    x = f.forall("x", width=4)
    plus_one = [x[i] ^ f.all(x[:i]) for i in range(4)]
    assert dualcnf.solve(
        f.build(f.all(a == b for a, b in zip(plus_one, x + 1, strict=False)))
    ).value
    assert dualcnf.solve(f.build((x[4:] == 0) & (x[:0] + x == x))).value
    assert repr(x[2:2]) == "<Expression of 0 bits>"
    with pytest.raises(dualcnf.InputError, match="expected one bit"):
        f.build(x[:0])


def test_a_builder_pickles_with_its_expressions():
    f = Builder()
    x, y = f.forall("x", width=3), f.exists("y", width=3)
    z = f.exists("z")
    rule = f.every(z, z | (y == x))
    g, same, a, b = pickle.loads(pickle.dumps((f, rule, x, y)))
    assert g.build(same & (a <= b)) == f.build(rule & (x <= y))
