"""Chains that end in another checker: the SAT query with its DRAT, and QRAT."""

import json
import shutil
import subprocess
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from answers import assert_right
from commands import assert_refused
from formulas import damaged_circuit, nested_circuit, pigeons, small
from oracles import brute_force
from pysat.formula import CNF
from pysat.solvers import Glucose3

import dualcnf
from dualcnf import native
from dualcnf.solving import decide


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}")


def any_formula(seed):
    return (small, damaged_circuit, nested_circuit)[seed % 3](seed)


def wins(qbf, strategy):
    """By playing every play."""
    for signs in product((1, -1), repeat=len(strategy.inputs)):
        moves = [sign * v for sign, v in zip(signs, strategy.inputs, strict=True)]
        true = {*moves, *strategy.evaluate(moves)}
        if all(not true.isdisjoint(clause) for clause in qbf.clauses) != strategy.value:
            return False
    return True


def test_the_query_is_unsatisfiable_exactly_if_the_certificate_wins(tmp_path):
    verdicts, query = [], tmp_path / "q.cnf"
    for seed in range(150):
        qbf, random = small(seed), Random(seed)
        strategy = dualcnf.solve(qbf, strategy=True, jobs=1).strategy
        if seed % 2 and strategy.outputs:
            v = random.choice(strategy.outputs)
            strategy = replace(strategy, _outputs=strategy._outputs | {v: strategy._outputs[v] ^ 1})
        assert dualcnf.check(qbf, strategy, cnf=query), seed
        with Glucose3(CNF(from_file=query).clauses) as solver:
            verdicts.append(not solver.solve())
        assert verdicts[-1] == wins(qbf, strategy), seed
        assert bool(dualcnf.check(qbf, strategy, cnf=query, drat=tmp_path / "p")) == verdicts[-1]
        assert not verdicts[-1] or dualcnf.check(query, tmp_path / "p"), seed
    assert 10 < sum(verdicts) < 140


@pytest.mark.parametrize("output", ["g", "-g"])
def test_the_query_of_a_circuit(tmp_path, output):
    text = f"forall(u, v) exists(e, f) output({output}) a = xor(u, e) b = ite(v, f, -u) "
    text = (text + "c = or(-a, v) g = and(a, b, c)").replace(") ", ")\n").encode()
    strategy = dualcnf.solve(text, strategy=True).strategy
    files = {"cnf": tmp_path / "q", "drat": tmp_path / "p"}
    assert dualcnf.check(text, strategy, **files)
    wrong = replace(strategy, _outputs={v: edge ^ 1 for v, edge in strategy._outputs.items()})
    assert bool(dualcnf.check(text, wrong, **files)) == bool(dualcnf.check(text, wrong))


def test_qrat_for_any_engine_and_either_value():
    for seed in range(200):
        qbf, engine = any_formula(seed), ("auto", "minimax", "abstraction", "bdd")[seed % 4]
        solution = dualcnf.solve(qbf, engine=engine, proof=True, proof_system="qrat", jobs=1)
        assert_right(qbf, solution, seed)
        verdict = dualcnf.check(qbf, solution.proof)
        assert verdict and f"is {solution.answer}," in verdict.message, (seed, verdict)


@pytest.mark.parametrize("satisfies", [False, True])
def test_no_qrat_steps_prove_the_wrong_value(satisfies):
    """Each random step that the checker accepts is kept, so proofs grow long."""
    accepted, kinds = 0, ["", "u ", *["d "] * 20] if satisfies else ["", "", "", "u ", "u ", "d "]
    for seed in (each for each in range(120) if brute_force(small(each)) != satisfies):
        qbf, random, text = small(seed), Random(seed), b""
        clauses, last = list(qbf.clauses), native.largest_variable(qbf.prefix.flat) + 2
        for _ in range(150):
            kind = random.choice(kinds) if clauses else ""
            row = [random.choice((v, -v)) for v in random.sample(range(1, last + 1), 2)]
            row = (
                random.sample(c := random.choice(clauses), len(c)) if kind else row[: 1 + seed % 2]
            )
            line = (kind + " ".join(map(str, [*row, 0])) + "\n").encode()
            cause = native.check_qrat(qbf.prefix.flat, qbf.clauses.flat, text + line, satisfies)[1]
            assert cause, (seed, text + line)
            if cause.startswith("the proof"):
                text, accepted = text + line, accepted + 1
                clauses += [row[1:] if kind else row] * (kind != "d ")
                if kind:
                    clauses.remove(c)
    assert accepted > 500


def test_qrat_with_remarks_that_deletes_every_clause():
    text = "p cnf 2 2\n{} 1 0\n{} 2 0\n1 2 0\n-1 -2 0\n"
    proof = b"d 2 1 0 blocked clause\r\nd -2 -1 0 pure\r\n"
    assert "is true" in dualcnf.check(text.format("a", "e").encode(), proof).message
    assert not dualcnf.check(text.format("e", "a").encode(), proof)
    assert not dualcnf.check(text.format("a", "e").encode(), proof.splitlines()[0])


@needs("bloqqer")
def test_the_qrat_of_bloqqer(tmp_path):
    for seed in range(20):
        dualcnf.write(qbf := dualcnf.generate("circuit", 30, seed=seed), tmp_path / "in")
        run = subprocess.run(["bloqqer", "--qrat=p", "in"], cwd=tmp_path, capture_output=True)
        value = {10: "true", 20: "false"}[run.returncode]
        assert f"is {value}," in dualcnf.check(qbf, tmp_path / "p").message, seed


@pytest.mark.parametrize("engine", ["minimax", "bdd"])
def test_a_hint_is_kept_and_needs_no_trust(tmp_path, monkeypatch, engine):
    monkeypatch.setattr("dualcnf.checking.strategy._BRIEFLY", 1)
    verdicts, files = [], {"cnf": tmp_path / "q", "drat": tmp_path / "p"}
    for seed in range(120):
        qbf, random = (small, nested_circuit)[seed % 2](seed), Random(seed)
        qbf = dualcnf.Qbf(qbf.prefix, qbf.clauses)
        strategy = dualcnf.solve(qbf, strategy=True, engine=engine, simplify=False).strategy
        if gates := list(strategy._gates):
            gates[random.randrange(len(gates))] ^= 1
        dualcnf.write(strategy := replace(strategy, _gates=gates), path := tmp_path / "c.aag")
        assert "hint: game tree" in path.read_text()
        if len(strategy.inputs) <= 10:
            verdicts.append(wins(qbf, strategy))
            assert bool(dualcnf.check(qbf, path)) == verdicts[-1], seed
            assert bool(dualcnf.check(qbf, path, **files)) == verdicts[-1], seed
            assert not verdicts[-1] or dualcnf.check(files["cnf"], files["drat"]), seed
    assert 5 < sum(verdicts) < len(verdicts) - 5


def test_synthesised_functions_have_no_query(tmp_path):
    strategy = dualcnf.solve(qbf := small(0), strategy=True).strategy
    with pytest.raises(dualcnf.InputError, match="query"):
        dualcnf.check(qbf, strategy, synthesis=True, cnf=tmp_path / "q")


def test_a_plain_cnf_gets_drat(cli, tmp_path):
    dualcnf.write(pigeons(4), tmp_path / "in")
    assert cli("solve", "in", "--proof", "p.drat").stderr == ""
    assert cli("check", "in", "p.drat").stdout == "valid: the formula is false, by DRAT\n"
    lines = (tmp_path / "p.drat").read_text().splitlines()
    (tmp_path / "cut").write_text("\n".join(lines[: len(lines) // 2]))
    assert cli("check", "in", "cut").returncode == 1
    assert "line 1: the clause" in cli("check", "in", "-", stdin="1 0\n2 0\n0\n").stdout
    assert_refused(cli("check", "in", "-", stdin="d 1 2 0\n1 x 0\n"), ":2: expected a literal")
    assert_refused(cli("extract", "in", "p.drat"), "no strategy")


@needs("qrat-trim")
def test_qrat_trim_accepts(tmp_path):
    for seed in range(40):
        proof = dualcnf.solve(any_formula(seed), proof=True, proof_system="qrat", jobs=1).proof
        dualcnf.write(proof, path := tmp_path / "p.qrat")
        if [] not in list(proof.refuted.clauses):  # which it cannot read
            said = subprocess.run(
                ["qrat-trim", f"{path}.refuted.qdimacs", path], capture_output=True
            )
            assert b"s VERIFIED" in said.stdout, seed


@needs("drat-trim")
@needs("cake_lpr")
def test_the_verified_checker_accepts(cli, tmp_path):
    dualcnf.write(dualcnf.generate("tictactoe", 3), tmp_path / "in")
    cli("solve", "in", "--certificate", "c.aig")
    assert cli("check", "in", "c.aig", "--cnf", "q", "--drat", "p").returncode == 0
    subprocess.run(["drat-trim", "q", "p", "-L", "l"], cwd=tmp_path, capture_output=True)
    assert b"s VERIFIED UNSAT" in subprocess.check_output(["cake_lpr", "q", "l"], cwd=tmp_path)


def test_verify_says_so(cli):
    text = "p cnf 3 2\ne 1 0\na 2 0\ne 3 0\n1 2 3 0\n-3 0\n"
    assert cli("solve", "--verify", stdin=text).stdout.endswith(
        "c verified by its certificate\ns cnf 1 3 2\nV 1 0\n"
    )
    assert json.loads(cli("solve", "--verify", "--json", stdin=text).stdout)["verified"] is True
    for seed in range(60):
        assert_right(small(seed), dualcnf.solve(small(seed), verify=True, jobs=1), seed)


def test_an_answer_that_is_not_verified_is_none(monkeypatch):
    def spoil(strategy, _):
        return replace(strategy, _outputs={v: edge ^ 1 for v, edge in strategy._outputs.items()})

    def too_large(*_):
        raise MemoryError

    qbf, seen = dualcnf.Qbf([("a", [1]), ("e", [2])], [[1, 2], [-1, -2]]), []
    monkeypatch.setattr(decide, "tidy", spoil)
    with pytest.raises(dualcnf.DualcnfError, match="please report"):
        dualcnf.solve(qbf, verify=True, strategy=True, progress=seen.append)
    assert seen and all(each.value is None for each in seen)
    monkeypatch.setattr(decide, "tidy", too_large)
    solution = dualcnf.solve(qbf, verify=True, strategy=True)
    assert (solution.value, solution.reason) == (None, "out of memory")
