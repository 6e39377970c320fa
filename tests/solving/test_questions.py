"""Optima, counts, cores, explanations, groups and games, against brute force."""

import json
import pickle
from itertools import product
from random import Random

import pytest
from formulas import render, small
from modelled import random_condition, simulate, wins
from oracles import brute_force

import dualcnf
from dualcnf import Builder, InputError, Solver


def first_moves(qbf):
    quantifier, block = qbf.prefix.outermost()
    cases = product(*((v, -v) for v in block))
    return [case for case in cases if brute_force(qbf, case) == (quantifier == "e")]


def problem(seed):
    """A builder's formula with four outermost bits, and those of their values that win."""
    random, f, first = Random(seed), Builder(), (any, all)[seed % 2]
    blocks = [(first, "abcd"), (all if first is any else any, "pq"), (first, "r")]
    bits = [b for q, names in blocks for b in (f.exists if q is any else f.forall)(list(names))]
    condition = random_condition(random, f, bits, 12)
    cases = (dict(zip("abcd", case, strict=True)) for case in product((False, True), repeat=4))
    winners = [case for case in cases if wins(condition, blocks, case) == (first is any)]
    return random, f, bits[:4], f.build(condition), winners


def test_weighted_literals_and_counts():
    counts = set()
    for seed in range(120):
        qbf, random = small(seed), Random(seed)
        (quantifier, block), winners = qbf.prefix.outermost(), first_moves(qbf)
        weights = {random.choice((v, -v)): random.randint(-9, 9) for v in block + block}
        for search, best in ((dualcnf.minimize, min), (dualcnf.maximize, max)):
            found, seen = search(qbf, weights, improved=(log := []).append), log
            costs = {frozenset(w): sum(weights.get(x, 0) for x in w) for w in winners}
            assert found.value == (bool(winners) == (quantifier == "e")), seed
            assert found.objective == best(costs.values(), default=None), seed
            assert found.objective == costs.get(frozenset(found.assignment))
            assert found.optimal == bool(winners)
            objectives = [each.objective for each in seen]
            assert objectives == sorted(set(objectives), reverse=best is min)
        shown = random.sample(block, random.randint(0, len(block)))
        assumed = [random.choice((v, -v)) for v in block[: seed % 3]]
        kept = [w for w in winners if set(assumed) <= set(w)]
        projected = {frozenset(x for x in w if abs(x) in shown) for w in kept}
        listed = dualcnf.winning_assignments(qbf, assumptions=assumed, project=shown)
        assert sorted(map(sorted, listed)) == sorted(map(sorted, projected)), seed
        assert dualcnf.count(qbf, assumptions=assumed, project=shown) == len(projected), seed
        assert dualcnf.count(qbf) == len(winners), seed
        counts.add(len(winners))
    assert len(counts) > 5


def test_words_as_objectives_and_assumptions():
    for seed in range(80):
        random, f, bits, formula, winners = problem(seed)
        word = f.vector(bits[:3]).signed() * f.vector(bits[2:]) - bits[0]
        condition = random_condition(random, f, bits, 4, quantifiers=seed % 3 == 0)
        kept = [case for case in winners if simulate(condition, **case)]
        best = dualcnf.maximize(formula, word, assumptions=[condition])
        assert best.objective == max((simulate(word, **case) for case in kept), default=None), seed
        assert not kept or best.evaluate(word) == best.objective
        assert dualcnf.count(formula, assumptions=[condition]) == len(kept), seed
        for solution in (
            dualcnf.solve(formula, assumptions=[condition]),
            Solver(formula).solve([condition]),
        ):
            assert solution.value == (bool(kept) == (seed % 2 == 0)), seed
            assert solution.moves in kept if kept else bool(winners) <= len(solution.core) <= 1, (
                seed
            )


def test_a_limit_leaves_the_best_so_far(monkeypatch):
    now, f = [0], Builder()
    monkeypatch.setattr("dualcnf.core.limits.monotonic", lambda: now[0])
    x = f.exists("x", width=8)
    found = dualcnf.maximize(f.build(x < 200), x, timeout=5, improved=lambda _: now.insert(0, 9))
    assert (found.value, found.optimal, found.reason) == (True, False, "out of time")
    assert found.objective == found.moves["x"] < 199 and "not proved optimal" in str(found)


def test_objectives_are_over_the_outermost_block():
    f = Builder()
    x, y = f.exists("x", width=2), f.forall("y", width=2)
    for words, call in [
        (r"y\[0\] is not in the outermost", lambda: dualcnf.minimize(f.build(True), x + y)),
        ("not a whole number", lambda: dualcnf.minimize(f.build(True), {"x[0]": 0.5})),
        ("an objective is a word", lambda: dualcnf.minimize(f.build(True), [1])),
        ("is not in the outermost", lambda: dualcnf.count(f.build(True), project="y")),
        ("is one bit", lambda: dualcnf.solve(f.build(True), assumptions=[x + 1])),
    ]:
        with pytest.raises(InputError, match=words):
            call()


@pytest.mark.parametrize("engine", ["qdpllp", "expansion", "minimax"])
def test_cores_are_minimal_whichever_engine_wins(engine):
    sizes = set()
    for seed in range(60):
        random, _, _, formula, winners = problem(seed)
        assumed = {name: random.random() < 0.5 for name in "abcd"}

        def loses(some, winners=winners):
            return not any(some.items() <= case.items() for case in winners)

        once = dualcnf.solve(formula, assumptions=assumed, engine=engine)
        for solution in (
            pickle.loads(pickle.dumps(once)),
            Solver(formula, engine=engine).solve(assumed),
        ):
            assert (solution.core is not None) == loses(assumed), seed
            if (core := solution.core) is not None:
                assert core.items() <= assumed.items() and loses(core), seed
                assert not any(loses({k: v for k, v in core.items() if k != n}) for n in core), seed
                assert solution.conflict == [("" if v else "-") + k for k, v in core.items()]
                sizes.add(len(core))
    assert sizes >= {0, 1, 2}


def test_conflicts_of_requirements_and_of_groups():
    sizes = set()
    for seed in range(50):
        random, f = Random(seed), Builder()
        blocks = [(any, "ab"), (all, "p"), (any, "cd")]
        bits = [b for q, names in blocks for b in (f.exists if q is any else f.forall)(list(names))]
        rules = {f"rule {n}": random_condition(random, f, bits, 2) for n in range(5)}

        def holds(names, f=f, rules=rules, blocks=blocks):
            return wins(f.all(rules[name] for name in names), blocks, {})

        explanation, solver = dualcnf.explain(f.build(rules)), Solver()
        for name, rule in rules.items():
            solver.add(rule, group=name)
        for conflict in (explanation and explanation.conflict, solver.conflict()):
            assert (conflict is None) == holds(rules), seed
            assert not conflict or not holds(conflict)
            assert all(holds(set(conflict) - {name}) for name in conflict or ()), seed
        if explanation:
            sizes.add(len(explanation.conflict))
            guilty = f.build(f.all(rules[name] for name in explanation.conflict))
            assert dualcnf.check(guilty, explanation.strategy) and set(explanation.moves) == {"p"}
        for _ in range(8):
            (solver.activate, solver.deactivate)[random.random() < 0.6](random.choice(list(rules)))
            assert solver.solve().value == holds([n for n, on in solver.groups.items() if on]), seed
    assert sizes >= {1, 2}


def test_groups_of_clauses_follow_the_frames():
    solver = Solver(dualcnf.Qbf([("e", [1, 2])], [[1, 2]]))
    solver.add_clause([-1], group="first")
    solver.push()
    solver.add_clause([-2], group="first")
    assert solver.conflict() == ["first"]
    solver.pop()
    assert solver.solve().assignment == [-1, 2]
    solver.delete("first")
    assert solver.count() == 3 and solver.groups == {}
    with pytest.raises(InputError, match="no group 'first'"):
        solver.activate("first")


def test_a_game_answers_from_any_position():
    for seed in range(25):
        qbf = small(seed)
        game, blocks, random = dualcnf.Game(qbf, dualcnf.solve(qbf)), list(qbf.prefix), Random(seed)
        assert game.value == brute_force(qbf)
        position = {}
        for kind, block in blocks:
            played = [v if value else -v for v, value in position.items()]
            move = game.answer(position)
            assert (move is not None) == (brute_force(qbf, played) == (kind == "e")), seed
            if move is not None:
                played += [v if value else -v for v, value in move.items()]
                assert list(move) == block and brute_force(qbf, played) == (kind == "e"), seed
            position |= {v: random.random() < 0.5 for v in block}
        with pytest.raises(InputError, match="over"):
            game.answer(position)


def test_a_game_speaks_in_names():
    f = Builder()
    x, y = f.forall("x", width=3), f.exists("y", width=3)
    game = dualcnf.Game(formula := f.build(x + y == 7), dualcnf.solve(formula, strategy=True))
    assert game.turn == ["x"] and game.play({"x": 2}) == {"y": 5} and game.satisfied
    with pytest.raises(InputError, match=r"a value for y\[0\], but none for x\[0\]"):
        game.answer({"y": 1})


def test_on_the_command_line(cli):
    text = render(dualcnf.Qbf([("e", range(1, 13))], [[1, 2], list(range(3, 13))]))

    def lines(*flags, code=10):
        run = cli("solve", *flags, stdin=text)
        assert run.returncode == code, run.stderr
        return (run.stderr if code == 2 else run.stdout).splitlines()

    assert lines("--count") == ["c count 3069", "s cnf 1 12 2"]
    assert json.loads("".join(lines("--count", "--project", "1-2", "--json")))["count"] == 3
    assert lines("--count", "--assume", "-1,-2", code=20)[0] == "c count 0"
    assert len(lines("--models", "0", "--project", "1,2")) == 3 * 3
    best = lines("--minimize", "3*1,2*2", "--minimize", "-4*-3")
    assert "c objective -2, optimal" in best and best[0].startswith("c found ")
    assert json.loads("".join(lines("--maximize", "1,2", "--json")))["objective"] == 2
    assert lines("--assume", "5,-1,7,-2", code=20)[-1] == "c core: -1 -2"
    for flags in [
        "--minimize=x*1",
        "--minimize=99",
        "--project=1",
        "--count --models=1",
        "--count --project=9-1",
    ]:
        assert len(lines(*flags.split(), code=2)) == 1
