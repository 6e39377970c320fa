"""Moves, models, assumptions and certificates through a DCNF's text, held against the input."""

import shutil
from itertools import product
from random import Random

from answers import assert_right
from commands import pipe
from formulas import parse, render, signed
from oracles import brute_force

import dualcnf


def with_trailing_universals(qbf, seed):
    """Some clauses get a universal, which may trail. One may have nothing else."""
    random = Random(seed)
    universals = [v for kind, block in qbf.prefix for v in block if kind == "a"]
    if not universals:
        return qbf
    clauses = [
        row + signed(random, [random.choice(universals)]) * (random.random() < 0.1)
        for row in qbf.clauses
    ]
    alone = [signed(random, random.choices(universals, k=2))] * (seed % 3 == 0)
    return dualcnf.Qbf(qbf.prefix, clauses + alone)


def assert_through_dcnf(qbf, seed):
    random = Random(seed)
    text = render(dualcnf.reconstruct(qbf, complete=seed % 2).dcnf)
    dcnf, engine = parse(text), random.choice(["auto", "qdpllp", "expansion", "abstraction"])
    settings = {"engine": engine, "simplify": random.random() < 0.5, "jobs": 1}
    assert dualcnf.check(qbf, dcnf)
    assert_right(qbf, dualcnf.solve(dcnf, **settings), seed)
    assert dualcnf.check(qbf, dualcnf.solve(dcnf, strategy=True, **settings).strategy), seed
    quantifier, block = qbf.prefix.outermost()
    assumed = signed(random, random.sample(block, min(2, len(block))))
    assert_right(qbf, dualcnf.solve(dcnf, assumptions=assumed, **settings), seed, assumed)
    if len(block) <= 4:
        cases = product(*((v, -v) for v in block))
        wins = {frozenset(case) for case in cases if brute_force(qbf, case) == (quantifier == "e")}
        with dualcnf.Solver(dcnf) as solver:
            assert {frozenset(each.assignment) for each in solver.solutions()} == wins, seed
    if shutil.which("dual-depqbf"):
        run = pipe(text, "--qdo")
        moves = [int(line.split()[1]) for line in run.stdout.splitlines()[1:]]
        assert run.returncode == (10 if brute_force(qbf) else 20), seed
        assert brute_force(qbf, moves) == brute_force(qbf), seed
