"""Random derivations in each calculus, built here from the papers' rules, and their policies."""

import io
from itertools import product
from random import Random

import pytest
from formulas import random_cnf

import dualcnf
from dualcnf import InputError, Qbf


def check(qbf, text):
    return dualcnf.check(qbf, io.StringIO(text))


def assert_partial_strategy(qbf, policy):
    clauses = [set(clause) for clause in qbf.clauses]
    plays = list(policy.plays())
    assert plays
    assert all(any(clause <= {-x for x in play} for clause in clauses) for play in plays)


def assert_wins(qbf, policy):
    assert policy.winning
    existentials = [v for kind, block in qbf.prefix if kind == "e" for v in block]
    for moves in product(*((v, -v) for v in existentials)):
        assert any(not any(-x in moves for x in play) for play in policy.plays())


def formula(seed):
    qbf = random_cnf(seed, variables=7, density=4)
    clauses = [sorted(set(c)) for c in qbf.clauses if not any(-x in c for x in c)]
    blocks = {v: (index, kind) for index, (kind, block) in enumerate(qbf.prefix) for v in block}
    return Qbf(qbf.prefix, clauses), blocks


def test_lqu_plus():
    empty = merged = 0
    for seed in range(50):
        (qbf, blocks), random = formula(seed), Random(seed)
        steps = [(frozenset(clause), "") for clause in qbf.clauses]
        for _ in range(150 * bool(steps)):
            (i, (a, _)), (j, (b, _)) = random.choices(list(enumerate(steps, 1)), k=2)
            clashes = sorted({abs(x) for x in a if -x in b})
            if not clashes or {clashes[0], -clashes[0]} in (
                a & {clashes[0], -clashes[0]},
                b & {clashes[0], -clashes[0]},
            ):
                continue
            pivot, *others = clashes
            if any(blocks[v][1] == "e" or blocks[v] == blocks[pivot] for v in others):
                continue
            clause = (a | b) - {pivot, -pivot}
            last = max((abs(x) for x in clause if blocks[abs(x)][1] == "e"), default=0)
            steps.append((frozenset(x for x in clause if abs(x) <= last), f"{i} {j} "))
            merged += bool(others)
        lines = (f"{n} {' '.join(map(str, c))} 0 {up}0\n" for n, (c, up) in enumerate(steps, 1))
        text = f"p qrp 7 {len(qbf.clauses)}\n{''.join(lines)}r UNSAT\n"
        for name, (clause, _) in list(enumerate(steps, 1))[len(qbf.clauses) :]:
            policy = dualcnf.partial_strategy(qbf, io.StringIO(text), name)
            assert_partial_strategy(qbf, policy)
            assert policy.clause() <= clause, (seed, name)
            if not clause:
                assert_wins(qbf, policy)
                assert dualcnf.check(qbf, dualcnf.extract(qbf, io.StringIO(text))), seed
                empty += 1
    assert empty and merged


class Derivation:
    """Literals are pairs of an existential literal and a frozenset of universal ones."""

    def __init__(self, seed, calculus):
        self.qbf, self.blocks = formula(seed)
        self.random, self.calculus, self.steps = Random(seed), calculus, []
        self.universals = sorted(
            {abs(x) for c in self.qbf.clauses for x in c if self.blocks[abs(x)][1] == "a"}
        )
        for number, clause in enumerate(list(self.qbf.clauses) * (1 + (calculus == "exp"))):
            own = {-x for x in clause if abs(x) in self.universals}
            literals = self.apply({(x, frozenset()) for x in clause if -x not in own}, own)
            if calculus == "exp":
                literals = self.apply(literals, self.values(1))
            self.steps.append(("", literals, f"{number % len(self.qbf.clauses) + 1} 0"))
        for _ in range(120 * bool(self.steps)):
            self.infer()

    def values(self, share):
        return {
            self.random.choice((u, -u)) for u in self.universals if self.random.random() < share
        }

    def apply(self, clause, more):
        return {
            (x, tags | {u for u in more if abs(u) < abs(x) and not tags & {u, -u}})
            for x, tags in clause
        }

    def infer(self):
        (i, (_, a, _)), (j, (_, b, _)) = self.random.choices(list(enumerate(self.steps, 1)), k=2)
        for (x, left), (y, right) in product(sorted(a, key=str), sorted(a, key=str)):
            same = {abs(u) for u in left} == {abs(u) for u in right}
            if self.calculus == "irm" and x == y and left != right and same:
                return self.steps.append(
                    ("m ", a - {(x, left), (y, right)} | {(x, left | right)}, f"{i} 0")
                )
        if self.calculus != "exp" and self.random.random() < 0.05:
            more = self.values(0.5)
            return self.steps.append(
                ("i ", self.apply(a, more), f"{i} 0 {' '.join(map(str, more))} 0")
            )
        for (x, left), (y, right) in product(sorted(a, key=str), sorted(b, key=str)):
            if x == -y and not any(-u in right for u in left):
                clause = self.apply(a - {(x, left)}, right - left) | self.apply(
                    b - {(y, right)}, left - right
                )
                if not any(-z == w for z, _ in clause for w, _ in clause):
                    return self.steps.append(("", clause, f"{i} {j} 0"))
        return None

    def text(self):
        names, lines = {}, []
        for number, (tag, clause, rest) in enumerate(self.steps, 1):
            ids = [
                names.setdefault((abs(x), tags), len(names) + 1) * (x // abs(x))
                for x, tags in clause
            ]
            lines.append(f"{tag}{number} {' '.join(map(str, ids))} 0 {rest}\n")
        copies = (f"x {n} 0 {v} 0 {' '.join(map(str, tags))} 0\n" for (v, tags), n in names.items())
        return "".join([f"p ferp {self.calculus}\n", *copies, *lines])


@pytest.mark.parametrize("calculus", ["exp", "ir", "irm"])
def test_expansion_calculi(calculus):
    empty, rules = 0, set()
    for seed in range(30):
        derivation = Derivation(seed, calculus)
        qbf, text = derivation.qbf, derivation.text()
        for name, (tag, clause, _) in enumerate(derivation.steps, 1):
            policy = dualcnf.partial_strategy(qbf, io.StringIO(text), name)
            assert_partial_strategy(qbf, policy)
            for literal, context in policy.annotated_clause():
                assert any(
                    x == literal
                    and context <= tags
                    and all(u in context or -u in tags for u in tags)
                    for x, tags in clause
                ), (seed, name)
            rules.add(tag)
            if not clause:
                assert_wins(qbf, policy)
                assert check(qbf, text)
                empty += 1
    assert empty
    assert len(rules) == ["exp", "ir", "irm"].index(calculus) + 1


def equality_in_irm(size):
    """The linear refutation of the paper's example 9."""
    names, lines = {}, []

    def step(tag, clause, rest):
        ids = (
            names.setdefault((abs(x), tuple(tags)), len(names) + 1) * (x // abs(x))
            for x, tags in clause
        )
        lines.append(f"{tag} {len(lines) + 1} {' '.join(map(str, ids))} 0 {rest} 0\n")
        return len(lines)

    ts, stars = range(2 * size + 1, 3 * size + 1), []
    last = step("", [(t, []) for t in ts], 1)
    for e, t in enumerate(ts, 1):
        u = size + e
        low, high = (step("", [(s * e, []), (-t, [-s * u])], 2 * e + (s < 0)) for s in (1, -1))
        both = step("", [(-t, [-u]), (-t, [u])], f"{low} {high}")
        merged = step("m", [(-t, [u, -u])], both)
        stars = [*stars, u, -u]
        last = step("", [(later, stars) for later in ts[e:]], f"{last} {merged}")
    copies = (f"x {n} 0 {v} 0 {' '.join(map(str, tags))} 0\n" for (v, tags), n in names.items())
    return "".join(["p ferp irm\n", *copies, *lines]), last


def test_a_short_proof_with_a_huge_tree():
    qbf, (text, last) = dualcnf.generate("equality", 4), equality_in_irm(4)
    assert_wins(qbf, dualcnf.partial_strategy(qbf, io.StringIO(text), last))
    assert "this calculus lacks" in check(qbf, text.replace("irm", "ir")).message
    qbf, (text, last) = dualcnf.generate("equality", 30), equality_in_irm(30)
    assert "by IRM-calc" in check(qbf, text).message
    with pytest.raises(InputError, match="passes 100,000 nodes"):
        dualcnf.partial_strategy(qbf, io.StringIO(text), last)


COPY = Qbf([("a", [1]), ("e", [2])], [[1, 2], [-1, -2], [2], [1, -1]])  # the first two are true
X = "x 1 0 2 0 -1 0\nx 2 0 2 0 1 0\nx 3 0 2 0 0\nx 4 0 2 0 1 -1 0\n"


@pytest.mark.parametrize(
    ("calculus", "steps", "finding"),
    [
        ("exp", "1 2 0 3 0\n2 -2 0 2 0\n3 0 1 2 0", "valid"),
        ("ir", "1 3 0 3 0\n2 -2 0 2 0\n3 0 1 2 0", "valid"),
        ("exp", "1 1 0 1 0\n2 -2 0 2 0\n3 0 1 2 0", "step 3 is no resolvent"),
        ("irm", "1 1 0 1 0\n2 -2 0 2 0\n3 0 1 2 0", "step 3 is no resolvent"),
        ("exp", "1 2 0 1 0\n2 -2 0 2 0\n3 0 1 2 0", "step 1 has annotations that clash"),
        ("exp", "1 3 0 3 0\n2 -2 0 2 0\n3 0 1 2 0", "step 1 has an annotation that leaves out"),
        ("ir", "1 3 0 1 0\n2 -2 0 2 0\n3 0 1 2 0", "step 1 is no instance"),
        ("ir", "1 1 0 1 0\ni 2 2 0 1 0 1 0\n3 -2 0 2 0\n4 0 2 3 0", "step 2 is not that inst"),
        ("irm", "1 3 0 3 0\ni 2 4 0 1 0 1 -1 0\n3 0 2 2 0", "step 2 instantiates with"),
        ("irm", "1 1 0 1 0\nm 2 4 0 1 0\n3 0 2 2 0", "step 2 is no merge"),
        ("exp", "1 0 4 0", "step 1 names clause 4"),
        ("exp", "1 0 9 0", "step 1 names clause 9"),
        ("exp", "1 0 1 1 0", "no earlier step"),
    ],
)
def test_side_conditions(calculus, steps, finding):
    verdict = check(COPY, f"p ferp {calculus}\n{X}{steps}\n")
    assert verdict.valid if finding == "valid" else finding in verdict.message
