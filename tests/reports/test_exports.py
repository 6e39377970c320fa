"""What other tools get: QCIR, AIGER, plain DIMACS and a support."""

import re
import shutil
import subprocess
from itertools import product
from pathlib import Path
from random import Random

import circuits
import pytest
from formulas import damaged_circuit, guarded_circuit, parse, render, small, tabled_circuit
from oracles import brute_force, qdimacs
from pysat.solvers import Minisat22

import dualcnf
from dualcnf import InputError, Qbf

FAULTS = Path(__file__).parent.parent / "faults"


def emitted(qbf, kind, folder, **flags):
    dualcnf.save(dualcnf.reconstruct(qbf), folder, name="in", emit=kind, **flags)
    return folder / {"support": "in.support.cnf"}.get(kind, f"in.{kind}")


def portable(text):
    """The parts of QCIR that keeps every rule of the strictest reader."""
    head, *lines = (line for line in text.splitlines() if not line.startswith("# "))
    largest, blocks, gates, known = int(head.removeprefix("#QCIR-G14 ")), [], {}, set()
    for line in lines:
        name, kind, rest = re.fullmatch(r"(?:(\d+) = )?([a-z]+)\(([-\d, ]*)\)", line).groups()
        words = rest.split(", ") if rest else []
        if kind == "output":
            (output,) = words
        elif name:
            assert kind in ("and", "or")
            assert name not in known
            assert {word.lstrip("-") for word in words} <= known
            gates[name] = kind, words, []
            known.add(name)
        else:
            blocks.append((kind, words))
            known.update(words)
    assert blocks[0][0] == "exists"
    assert output in gates
    assert max(map(int, known)) <= largest
    return blocks, gates, output


def without_prefix(qbf, comments=""):
    return comments + re.sub(r"(?m)^[ae] .*\n", "", qdimacs(qbf))


def models(clauses, variables):
    with Minisat22(bootstrap_with=list(clauses)) as solver:
        cases = product(*((v, -v) for v in variables))
        return {case for case in cases if solver.solve(assumptions=case)}


def shown(text, words="c p show"):
    (line,) = re.findall(f"(?m)^{words} (.*)0$", text)
    return list(map(int, line.split()))


@pytest.mark.parametrize("all_gates", [False, True])
def test_circuits_keep_the_value(tmp_path, all_gates):
    for seed in range(60):
        qbf = (small, tabled_circuit)[seed % 2](seed)
        value = brute_force(qbf)
        text = emitted(qbf, "qcir", tmp_path, all_gates=all_gates).read_text()
        assert circuits.value(*portable(text)) == value, seed
        assert (
            brute_force(dualcnf.read(emitted(qbf, "aig", tmp_path, all_gates=all_gates))) == value
        )


@pytest.mark.parametrize("solver", ["quabs", "cqesto", "qute"])
def test_circuit_solvers_read_the_qcir(tmp_path, solver):
    if not shutil.which(solver):
        pytest.skip(f"{solver} is not installed")
    named = parse("#QCIR-G14\nforall(x[0])\nexists(y)\noutput(g)\ng = xor(x[0], y)\n")
    for seed, qbf in enumerate(
        [named, dualcnf.read(FAULTS / "xor-forall.qdimacs"), *map(small, range(80))]
    ):
        run = subprocess.run([solver, emitted(qbf, "qcir", tmp_path)], capture_output=True)
        assert run.returncode == (10 if brute_force(qbf) else 20), seed


def test_gates_that_nothing_asserts_are_kept_on_request(cli, tmp_path):
    for flags, kept in [((), 0), (("--all-gates",), 2)]:
        run = cli("reconstruct", FAULTS / "unasserted.cnf", "-o", ".", "--emit", "qcir", *flags)
        assert run.returncode == 0
        blocks, gates, _ = portable((tmp_path / "unasserted.qcir").read_text())
        assert len(gates.keys() & set("1234")) == kept
    ((_, inputs),) = blocks
    for bits in product((False, True), repeat=2):
        fixed = dict(zip(inputs, bits, strict=True))
        fixed |= {v: circuits.value([], gates, v, fixed) for v in gates}
        assert (fixed["3"], fixed["4"]) == (fixed["1"] != fixed["2"], fixed["1"] and fixed["3"])


@pytest.mark.skipif(not shutil.which("berkeley-abc"), reason="ABC is not installed")
def test_abc_decides_the_aiger_of_a_sat_formula(tmp_path):
    verdicts = set()
    for seed in range(12):
        qbf = parse(
            without_prefix(damaged_circuit(seed)) + f"{seed % 3 + 1} 0\n" * 3, ignore_header=True
        )
        script = f"read {emitted(qbf, 'aig', tmp_path)}; dsat"
        said = subprocess.run(["berkeley-abc", "-c", script], capture_output=True, text=True).stdout
        verdicts.add(verdict := re.search("(?m)^(UN)?SATISFIABLE", said)[0])
        assert (verdict == "SATISFIABLE") == brute_force(qbf), seed
    assert len(verdicts) == 2


def test_a_support_keeps_the_count(tmp_path):
    dropped = 0
    for seed in range(200):
        qbf = (small, guarded_circuit, tabled_circuit)[seed % 3](seed)
        every = range(1, 1 + max(abs(v) for v in qbf.prefix.flat))
        if len(every) > 12:
            continue
        counted = Random(seed).sample(every, len(every) - 2) if seed % 2 else every
        comment = f"c ind {' '.join(map(str, counted))} 0\n" * (seed % 2)
        text = emitted(parse(without_prefix(qbf, comment)), "support", tmp_path).read_text()
        assert parse(text).clauses == qbf.clauses
        assert set(shown(text)) <= set(counted)
        assert len(models(qbf.clauses, shown(text))) == len(models(qbf.clauses, counted)), seed
        dropped += len(counted) - len(shown(text))
    assert dropped > 30


def test_the_support_of_two_gates(tmp_path):
    text = emitted(FAULTS / "unasserted.cnf", "support", tmp_path).read_text()
    assert len(shown(text)) == 2
    assert len(models(parse(text).clauses, shown(text))) == 4


def test_there_is_no_support_where_counting_means_nothing(tmp_path):
    with pytest.raises(InputError, match="no universal"):
        emitted(Qbf([("a", [1])], [[1, 2]]), "support", tmp_path)
    with pytest.raises(InputError, match="changes the models"):
        dualcnf.save(dualcnf.reconstruct(Qbf([], [[1]]), simplify=True), tmp_path, emit="support")
    assert not list(tmp_path.iterdir())


def test_simplifying_keeps_plain_dimacs_and_its_projected_models():
    text = render(dualcnf.simplify(FAULTS / "shown.cnf").formula)
    assert shown(text) == shown(text, "c ind") == [1, 2]
    assert len(models(parse(text).clauses, [1, 2])) == 3
    for seed in range(80):
        qbf = small(seed)
        chosen = Random(seed).sample([abs(v) for v in qbf.prefix.flat], 3)
        comment = f"c p show {' '.join(map(str, chosen))} 0\n"
        text = render(dualcnf.simplify(parse(without_prefix(qbf, comment))).formula)
        assert not re.search("(?m)^[ae] ", text)
        assert models(parse(text).clauses, shown(text)) == models(qbf.clauses, sorted(chosen)), seed


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("size", [1, 3, 1000])
def test_a_projection_is_found_wherever_it_stands(end, size):
    class Trickle:
        def read(self, _):
            return next(pieces, "")

    lines = ["c ind 3 0", "p cnf 5 1", "c index 2", " C  P SHOW 1\t4 0 ", "1 -3 0", "c ind 1"]
    text = end.join(lines)
    pieces = (text[at : at + size] for at in range(0, len(text), size))
    assert render(dualcnf.read(Trickle())) == "p cnf 5 1\nc ind 3 1 0\nc p show 1 4 0\n1 -3 0\n"
