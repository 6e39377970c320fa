from itertools import pairwise, product
from random import Random

import pytest
from formulas import small
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule
from oracles import brute_force

import dualcnf
from dualcnf import Builder, InputError, Qbf, Solver
from dualcnf.solving.incremental import engine
from dualcnf.solving.incremental.engine import MOST_SELECTORS

SIGNS = st.sampled_from([1, -1])


def assert_right(solver, qbf, assumed):
    solution = solver.solve(assumed)
    assert solution.value == brute_force(qbf, assumed)
    quantifier, block = qbf.prefix.outermost()
    if solution.value == (quantifier == "e"):
        assert solution.core is None and set(assumed) <= set(solution.assignment)
        assert sorted(map(abs, solution.assignment)) == sorted(block)
        assert brute_force(qbf, solution.assignment) == solution.value
    else:
        assert set(solution.core) <= set(assumed) and not solution.assignment
        assert brute_force(qbf, solution.core) == solution.value


class Model(RuleBasedStateMachine):
    """Keeps the blocks and clauses that the solver should have, and asks brute force."""

    @initialize(
        kinds=st.lists(st.sampled_from("ae"), min_size=1, max_size=6),
        selectors=st.sampled_from([200, 200, 3]),
    )
    def start(self, kinds, selectors):
        prefix = [(kind, [variable]) for variable, kind in enumerate(kinds, 1)]
        self.blocks, self.frames = list(dualcnf.Prefix(prefix)), [[]]
        engine.MOST_SELECTORS = selectors
        self.solver, self.count = Solver(Qbf(prefix, [])), len(kinds)

    def teardown(self):
        engine.MOST_SELECTORS = MOST_SELECTORS

    def literals(self, data, least, most):
        variables = st.lists(st.integers(1, self.count), min_size=least, max_size=most)
        return [data.draw(SIGNS) * variable for variable in data.draw(variables)]

    def add(self, clauses):
        self.frames[-1] += clauses
        for clause in clauses:
            self.solver.add_clause(clause)

    def fresh(self, kind, block=None):
        self.count += 1
        (self.solver.exists if kind == "e" else self.solver.forall)(self.count, block=block)
        if block is None and self.blocks[-1][0] != kind:
            self.blocks.append((kind, []))
        self.blocks[-1 if block is None else block][1].append(self.count)
        return self.count

    @rule(data=st.data())
    def add_clause(self, data):
        self.add([self.literals(data, 1, 4)])

    @precondition(lambda self: self.count < 12)
    @rule(data=st.data(), one_sided=st.booleans(), sign=SIGNS)
    def add_gate(self, data, one_sided, sign):
        inputs, gate = self.literals(data, 1, 3), sign * self.fresh("e")
        self.add([[gate, *(-x for x in inputs)]] * (not one_sided) + [[-gate, x] for x in inputs])

    @precondition(lambda self: self.count < 12)
    @rule(data=st.data(), kind=st.sampled_from(["a", "e", "join", "free"]))
    def add_variable(self, data, kind):
        if kind == "join":
            block = data.draw(st.integers(0, len(self.blocks) - 1))
            self.fresh(self.blocks[block][0], block)
        elif kind == "free":
            self.blocks = [("e", [])] * (self.blocks[0][0] == "a") + self.blocks
            self.blocks[0][1].append(self.count + 1)
            self.add([[self.count + 1, *self.literals(data, 1, 2)]])
            self.count += 1
        else:
            self.fresh(kind)

    @rule()
    def push(self):
        self.solver.push()
        self.frames.append([])

    @precondition(lambda self: len(self.frames) > 1)
    @rule()
    def pop(self):
        self.solver.pop()
        self.frames.pop()

    @rule(data=st.data())
    def solve(self, data):
        qbf = Qbf(self.blocks, [clause for frame in self.frames for clause in frame])
        assert self.solver.formula == qbf
        assert_right(self.solver, qbf, [])
        variables = data.draw(st.lists(st.sampled_from(self.blocks[0][1]), unique=True))
        assert_right(self.solver, qbf, [data.draw(SIGNS) * variable for variable in variables])


TestModel = Model.TestCase
TestModel.settings = settings(max_examples=150, deadline=None, derandomize=True, database=None)


@pytest.mark.parametrize(
    "method",
    [{}, {"recover": "none"}, {"engine": "qdpllp"}, {"jobs": 1}],
    ids=str,
)
def test_clauses_of_structured_formulas_come_and_go(method, monkeypatch):
    if "jobs" in method:  # its own engine competes with the others from the start
        monkeypatch.setattr("dualcnf.solving.incremental.solver.HEAD_START", 0)
    for seed in range(60):
        whole = small(seed)
        clauses, first = list(whole.clauses), whole.prefix.outermost()[1]
        cuts = [len(clauses) * part // 4 for part in range(5)]
        with Solver(Qbf(whole.prefix, []), **method) as solver:
            for start, end in pairwise(cuts):
                solver.push()
                for clause in clauses[start:end]:
                    solver.add_clause(clause)
                assert_right(solver, Qbf(whole.prefix, clauses[:end]), first[: end % 3])
            for end in cuts[-2::-1]:
                solver.pop()
                assert_right(solver, Qbf(whole.prefix, clauses[:end]), [-v for v in first[:2]])


@pytest.mark.parametrize("recover", ["gates,implications", "none"])
def test_expressions_and_clauses_mix(recover):
    for seed in range(80):
        random, f = Random(seed), Builder()
        variables = [random.choice([f.exists, f.forall])("v")]
        pool, depth = list(variables), 0
        with Solver(f.build(True), recover=recover) as solver:
            for step in range(7):
                variables.append(random.choice([f.exists, f.exists, f.forall])(f"v{step}"))
                a, b, c = variables[-1], random.choice(pool), ~random.choice(pool)
                pool += a, random.choice([a ^ b, a | b & c, f.ite(b, a, c)])
                solver.push()
                solver.add(pool[-1] | random.choice(pool))
                for _ in range(random.randrange(2)):
                    solver.add_clause([x if random.random() < 0.5 else ~x for x in variables[-3:]])
                for _ in range(pops := random.choice([0, 0, 0, 1, depth + 1])):
                    solver.pop()
                depth += 1 - pops
                assert solver.solve().value == brute_force(solver.formula), seed


def test_a_clause_ends_an_i_definition():
    # 3 is needed only where 2 holds, so it is taken to equal 2, until it is asked for elsewhere.
    qbf = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[3, -2], [-3, 1]])
    assert dualcnf.reconstruct(qbf).report.kinds["implication"]["variables"]
    with Solver(qbf) as solver:
        assert solver.solve().assignment == [1]
        solver.push()
        solver.add_clause([3, 2])
        assert solver.solve().value is True
        solver.add_clause([-3, 2])
        assert solver.solve().value is False
        solver.pop()
        assert solver.solve().value is True


def test_what_was_learned_is_kept(monkeypatch):
    monkeypatch.setattr("dualcnf.solving.incremental.solver.HEAD_START", 100)
    qbf = dualcnf.generate("tictactoe", 3)
    first = qbf.prefix.outermost()[1]
    with Solver(qbf) as solver:
        work = solver.solve().statistics["refinements"]
        solver.add_clause(first)
        again = solver.solve()
    assert again.value is False and again.statistics["refinements"] <= 1 < work


def test_a_builder_goes_on_and_cores_have_names():
    f = Builder()
    low, high, idle = f.exists("low", "high", "idle")
    with Solver(f.build(low | high)) as solver:
        x = f.forall("x", width=2)
        y = f.exists("y", width=2)
        solver.add(f.ite(high, y >= x, y > x))
        assert solver.solve({"high": False, "idle": True}).core == {"high": False}
        solver.push()
        solver.add_clause([~idle])
        assert solver.solve([idle, high]).core == [3]
        assert [each.moves["low"] for each in solver.solutions({"low": True})] == [True]
        assert dualcnf.solve(solver.formula, strategy=True).strategy({"x": 3})["y"] == 3
        solver.pop()
        assert len(list(solver.solutions())) == 4
        assert solver.exists("late", block=0) == [max(solver.formula.names)]
        assert "late" in solver.solve().moves


def test_a_call_that_runs_out_of_time_spoils_nothing():
    with Solver(dualcnf.generate("tictactoe", 3)) as solver:
        assert solver.solve(timeout=0).reason == "out of time"
        with pytest.raises(TimeoutError):
            next(solver.solutions(timeout=0))
        assert solver.solve().value is False


def test_slips_are_errors_and_change_nothing():
    qbf = Qbf([("e", [1]), ("a", [2])], [[1, 2]])
    solver = Solver(qbf)
    slips = {
        "no push": solver.pop,
        "there already": lambda: solver.exists(3, 2),
        "other player's": lambda: solver.forall(3, block=0),
        "no block 2": lambda: solver.forall(3, block=2),
        "non-zero": lambda: solver.add_clause([4, 0]),
        "outermost": lambda: solver.solve([2]),
        "expected an expression": lambda: solver.add([1]),
    }
    for words, slip in slips.items():
        with pytest.raises(InputError, match=words):
            slip()
    assert solver.formula == qbf


def test_a_variable_of_the_header_alone_is_still_fresh():
    with Solver(b"p cnf 2 0\n") as solver:
        solver.forall(1)
        solver.exists(2)
        solver.add_clause([1, 2])
        solver.add_clause([-1, -2])
        assert solver.solve().value is True


def test_models_and_assumptions_on_the_command_line(cli):
    text = "p cnf 4 2\ne 1 2 3 0\na 4 0\n1 2 4 0\n-1 -3 0\n"

    def models(*flags):
        run = cli("solve", "-", *flags, stdin=text)
        answers = run.stdout.split("s cnf 1 4 2\n")[1:]
        return run.returncode, sorted(tuple(map(int, each.split()[1::3])) for each in answers)

    every = product((-1, 1), (-2, 2), (-3, 3))
    wins = [moves for moves in every if {1, 2} & set(moves) and not {1, 3} <= set(moves)]
    assert models("--models", 0) == (10, wins)
    assert len(models("--models", 2)[1]) == 2
    assert models("--models", 0, "--assume", "1,-2") == models("--assume", 1, "--assume", -2)
    assert models("--models", 0, "--assume", "1 3 0") == (20, [])
    for flags in (["--assume", "4"], ["--assume", "1,-1"], ["--assume", "x"], ["--models", -1]):
        assert models(*flags) == (2, [])


def test_a_list_that_is_cut_short_says_so(cli):
    text = f"p cnf 40 0\ne {' '.join(map(str, range(1, 41)))} 0\n"
    run = cli("solve", "-", "--models", 0, "--timeout", 2, stdin=text)
    assert run.returncode == 10
    assert run.stdout.endswith(" 0\nc the list is incomplete: out of time\n")


@pytest.mark.parametrize(
    ("first", "second", "clash"),
    [
        ("ey ax", "ax ey", "'x' before 'y', but the solver would have 'y' before 'x'"),
        ("ax", "ey ax", "'y' before 'x'"),
        ("ey ez", "ey ax ez", "'x' before 'z'"),
        ("ey ax ez", "ey ez", None),
        ("ey ax", "ax ez aw", None),
    ],
)
def test_two_builders_must_agree_on_the_order(first, second, clash):
    def any_of(words):
        f = dualcnf.Builder()
        return f.any(
            [(f.forall if kind == "a" else f.exists)(name) for kind, name in words.split()]
        )

    with dualcnf.Solver() as solver:
        solver.add(any_of(first))
        before = solver.formula
        if clash is None:
            solver.add(any_of(second))
            assert solver.solve().value
        else:
            with pytest.raises(dualcnf.InputError, match=clash):
                solver.add(any_of(second))
            assert solver.formula == before
