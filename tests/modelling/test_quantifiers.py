"""Quantifiers inside an expression, substitution, choices, and evaluating under an answer."""

import pickle
from itertools import accumulate, product
from random import Random

import pytest
from modelled import random_condition, simulate, wins

import dualcnf
from dualcnf import Builder, InputError


def test_inner_quantifiers_against_brute_force():
    inner = 0
    for seed in range(150):
        random, f = Random(seed), Builder()
        blocks = [((any, all)[(at + seed) % 2], names) for at, names in enumerate(["ab", "c"])]
        bits = [b for q, names in blocks for b in (f.exists if q is any else f.forall)(list(names))]
        condition = random_condition(random, f, bits, 7, quantifiers=True)
        circuit, value = f.build(condition), wins(condition, blocks, {})
        inner += len(circuit.names) > 3
        solution = dualcnf.solve(circuit, strategy=True)
        assert solution.value == value and dualcnf.check(circuit, solution.strategy), seed
        with dualcnf.Solver() as solver:
            solver.add(condition)
            for each in (solution, solver.solve()):
                assert each.value == value and set(each.moves) in (set(), {"a", "b"}), seed
                assert not each.moves or wins(condition, blocks, each.moves) == value, seed
        if solution.moves and value:
            for c in (False, True):
                assert solution.evaluate(condition, {"c": c}) is True
    assert inner > 50


def test_substitution_under_quantifiers_against_brute_force():
    for seed in range(60):
        random, f = Random(seed), Builder()
        a, b, c = bits = f.forall(list("abc"))
        condition = random_condition(random, f, bits, 6, quantifiers=True)
        changed = condition.substitute({a: b ^ c, b: a})
        for x, y, z in product((0, 1), repeat=3):
            assert simulate(changed, a=x, b=y, c=z) == simulate(condition, a=y ^ z, b=x, c=z), seed


def test_a_bound_variable_is_its_own():
    f = Builder()
    x, y = f.exists("x", width=4), f.local("y", width=4)
    square = f.some(y, y * y == x)
    formula = f.build(square & f.every(y, (y < x).implies(~square.substitute({x: y}) | (y < 5))))
    assert {each.moves["x"] for each in dualcnf.Solver(formula).solutions()} == {0, 1, 4, 9}
    assert dualcnf.count(f.build(f.some(y, square.substitute({x: y}) & (x == y + 1)))) == 4
    with pytest.raises(InputError, match="no quantifier binds the local variable 'y"):
        f.build(x == y)
    with pytest.raises(InputError, match="expected a variable"):
        f.every(x + 1, True)


def test_substitution_is_simultaneous():
    f = Builder()
    x, y = f.forall("x", "y", width=3)
    swapped = (x - 2 * y).substitute({x: y, y: x})
    for a, b in product(range(8), repeat=2):
        assert simulate(swapped, x=a, y=b) == b - 2 * a
        assert simulate((x * y).substitute({x: 5, y[0]: True}), y=b) == 5 * (b | 1)
    with pytest.raises(InputError, match="4 bits cannot replace one of 3"):
        y.substitute({x: x + 1})


def test_lists_and_constants():
    f = Builder()
    assert [len(f.exists([f"{n}.{i}" for i in range(n)])) for n in range(3)] == [0, 1, 2]
    assert isinstance(f.forall(name for name in "p"), list)
    assert [dualcnf.solve(f.build(x)).value for x in (f.true, f.false)] == [True, False]


HANDS = ["rock", "paper", "scissors"]


def test_choices_have_only_their_values():
    f = Builder()
    theirs, ours = f.forall("theirs", among=HANDS), f.exists("ours", among=HANDS)
    beats = theirs.select({a: ours == b for a, b in zip(HANDS, HANDS[1:] + HANDS, strict=False)})
    game = pickle.loads(pickle.dumps(f.build(beats)))
    solution = dualcnf.solve(game, strategy=True)
    assert solution.strategy({theirs: "scissors"}) == {"ours": "rock"}
    assert solution.evaluate(ours, {"theirs": "rock"}) == "paper"
    assert dualcnf.solve(f.build(f.any(theirs == hand for hand in HANDS))).value
    assert not dualcnf.solve(f.build(f.all(ours != hand for hand in HANDS))).value
    assert dualcnf.count(f.build(False)) == 3
    assert dualcnf.solve(f.build((ours == theirs) & (ours != "paper"))).moves == {"theirs": "paper"}
    for words, call in [
        ("none of", lambda: ours == "well"),
        ("a case for each", lambda: ours.select({"rock": 1})),
        ("not rock or", lambda: solution.strategy({"theirs": 3})),
        ("different texts", lambda: f.exists("z", among=["a", "a"])),
        ("not both", lambda: f.exists("z", among=HANDS, width=2)),
    ]:
        with pytest.raises(InputError, match=words):
            call()


def test_evaluating():
    f = Builder()
    x, y, z = f.exists("x", width=3), f.forall("y", width=2), f.local("z", width=2)
    solution = dualcnf.solve(f.build((x > y) & (x < 5)))
    words = [x - 9, x == 4, f.some(z, z * z == x), f.every(z, z + 2 < x)]
    assert repr([solution.evaluate(each) for each in words]) == "[-5, True, True, False]"
    with pytest.raises(InputError, match=r"gives 'y\[0\]' no value"):
        solution.evaluate(x + y)
    with pytest.raises(InputError, match="with a strategy"):
        solution.evaluate(x + y, {"y": 1})


def test_a_solver_keeps_the_domains():
    f = Builder()
    theirs = f.forall("theirs", among=HANDS)
    solver = dualcnf.Solver(f.build(theirs == theirs))
    solver.add_clause([-1, -2])  # only the code that names no value breaks it
    assert solver.solve().value and solver.count() == 0
    f, solver = Builder(), dualcnf.Solver()
    solver.add(f.exists("ours", among=HANDS) != "rock", group="rule")
    solver.deactivate("rule")
    assert solver.count() == 3
    assert {each.moves["ours"] for each in solver.solutions()} == set(HANDS)


@pytest.mark.parametrize("built", [False, True])
def test_bound_variables_stay_behind_later_ones(built):
    f = Builder()
    y = f.local("y", width=2)
    fact = f.every(y, y * y >= y)
    solver = dualcnf.Solver(f.build(fact) if built else None)
    solver.add(fact)
    assert solver.solve().value
    solver.add(f.exists("x", width=2) > 1)
    assert solver.count() == 2 and solver.solve({"x": 3}).moves == {"x": 3}


def test_conditions_that_come_down_to_variables():
    f = Builder()
    x, side = f.exists("x", width=3), f.exists("side", among=["left", "right"])
    formula = f.build(x > 4)
    assert dualcnf.solve(formula, assumptions=[side == "right"]).moves["side"] == "right"
    assert dualcnf.solve(f.build(True), assumptions=[x > 3, x < 4]).value is False
    with dualcnf.Solver() as solver:
        solver.add(x > 4, group="large")
        assert solver.conflict([x < 3]) == ["large"]
    with pytest.raises(InputError, match="takes no assumptions"):
        dualcnf.solve(formula, assumptions=[x < 3], strategy=True)


def nested_game(rounds):
    """Each round reads a running sum of all earlier moves."""
    f = Builder()
    moves = [f.local(f"m{at}", width=2) for at in range(rounds)]
    sums = list(accumulate(moves, lambda a, b: (a + b)[:2]))
    wins = f.true
    for at in reversed(range(0, rounds, 2)):
        wins = f.every(moves[at], f.some(moves[at + 1], (sums[at + 1] == 0) & wins))
    return f, f.build(wins)


def test_nesting_copies_no_gate_twice():
    (small, _), (large, formula) = nested_game(40), nested_game(400)
    assert large._network.nodes < 11 * small._network.nodes
    assert len(list(formula.inputs)) == 400 and dualcnf.solve(nested_game(8)[1]).value


def test_a_variable_may_be_bound_and_free():
    f = Builder()
    x, y = f.exists("x", width=3), f.forall("y", width=3)
    formula, is_top = f.build(x > 2), f.every(y, y <= x)
    assert dualcnf.solve(formula, assumptions=[is_top]).moves == {"x": 7}
    solution = dualcnf.solve(formula, assumptions=[(x == 3) & f.some(x, x == 5)])
    assert solution.moves == {"x": 3} and solution.evaluate(is_top) is False
    assert dualcnf.solve(f.build(is_top.substitute({x: y, y: 0}) == (y == 7))).value
