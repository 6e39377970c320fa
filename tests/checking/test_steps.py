"""Every step of a proof that `check` accepts has a partial strategy."""

import subprocess

import pytest
from formulas import render, small
from oracles import needs_depqbf, qdimacs

import dualcnf


def assert_each_step_has_a_tree(qbf, text, refuted):
    steps = [line.split() for line in text.splitlines() if line[0].isdigit()]
    clauses = list(map(set, refuted.clauses))
    for name, first, *_ in steps:
        policy = dualcnf.partial_strategy(qbf, text.encode(), int(name))
        assert policy.winning or first != "0"
        for play in policy.plays() if clauses else ():
            assert any(clause <= {-x for x in play} for clause in clauses)


@pytest.mark.parametrize("engine", ["qdpllp", "expansion"])
def test_our_proofs(engine):
    for seed in range(15):
        proof = dualcnf.solve(qbf := small(seed), engine=engine, proof=True).proof
        refuted = dualcnf.reconstruct(proof.refuted, recover="none").dcnf  # with reduced clauses
        assert_each_step_has_a_tree(qbf, render(proof), refuted)


@needs_depqbf
def test_depqbf_traces():
    command = ["depqbf", "--trace", "--dep-man=simple", "--traditional-qcdcl", "--no-qbce-dynamic"]
    for seed in range(15):
        qbf = small(seed)
        text = subprocess.run(command, input=qdimacs(qbf), text=True, capture_output=True).stdout
        steps = [line.split() for line in text.splitlines() if line[0].isdigit()]
        empty = next(int(name) for name, first, *_ in reversed(steps) if first == "0")
        assert dualcnf.partial_strategy(qbf, text.encode(), empty).winning, seed
