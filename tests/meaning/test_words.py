"""Each word that is reported is held against Python's integers, on models of the clauses."""

import shutil
import subprocess
from random import Random

import pytest
from formulas import hard_cnf
from pysat.solvers import Minisat22

import dualcnf
from dualcnf.modelling.families.encoding import scramble

needs_tools = pytest.mark.skipif(
    not (shutil.which("yosys") and shutil.which("berkeley-abc")), reason="needs Yosys and ABC"
)
MEANINGS = {
    "adder": lambda *parts: sum(parts),
    "comparator": lambda a, b: a > b,
    "equality": lambda a, b: a == b,
    "multiplexer": lambda a, b, test: a if test else b,
    "decoder": lambda code: 1 << code,
}


def words_of(qbf):
    result, random = dualcnf.reconstruct(qbf), Random(0)
    definitions = (each for each in result.dcnf.definitions() if len(each.clauses) > 1)
    with Minisat22([clause for each in definitions for clause in each.clauses]) as solver:
        for _ in range(50):
            solver.set_phases([random.choice((v, -v)) for v in qbf.prefix.flat])
            assert solver.solve()
            true = set(solver.get_model())
            for word in result.report.words:
                *operands, value = (
                    sum((bit in true) << at for at, bit in enumerate(bits))
                    for bits in (*word["operands"], word["result"])
                )
                assert MEANINGS[word["kind"]](*operands) % (1 << len(word["result"])) == value, word
    return sorted((word["kind"], word["width"]) for word in result.report.words)


def built(width, player="forall"):
    f = dualcnf.Builder()
    a, b, c, d = f.exists("a", "b", "c", "d", width=width)
    code, test = getattr(f, player)("code", width=3), getattr(f, player)("test")
    lines = [(code == value) & a[value % width] for value in range(8)]
    chosen = f.ite(test, (a + b)[:width], c)
    return f.build((chosen > d) ^ (c == d) ^ f.any(lines))


@pytest.mark.parametrize("width", [4, 9, 32])
@pytest.mark.parametrize("shuffled", [False, True])
def test_the_words_of_the_builder(width, shuffled):
    circuit = built(width)
    qbf = scramble(circuit, Random(width)) if shuffled else circuit
    kinds = "adder", "comparator", "equality", "multiplexer"
    assert words_of(qbf) == sorted([("decoder", 3), *((kind, width) for kind in kinds)])


def test_an_adder_with_a_rare_fault_is_none():
    f = dualcnf.Builder()
    a, b, y = f.exists("a", "b", "y", width=24)
    carry, bits = f.false, []
    for at in range(24):
        bits.append(a[at] ^ b[at] ^ carry)
        carry = (a[at] & b[at]) | (carry & (a[at] ^ b[at]))
        carry ^= f.all(a[:20]) if at == 20 else f.false
    assert ("adder", 24) not in words_of(f.build(f.vector(bits) == y))


def test_random_formulas_have_no_word_and_no_step():
    for seed in range(20):
        for qbf in (hard_cnf(seed, 60), dualcnf.generate("circuit", 300, seed=seed)):
            report = dualcnf.reconstruct(qbf).report
            assert (report.words, report.steps) == ([], None), seed


@needs_tools
@pytest.mark.parametrize(
    ("result", "text", "kind"),
    [("[13:0]", "a + b", "adder"), ("[12:0]", "a - b", "adder"), ("", "a >= b", "comparator")],
)
def test_the_cnfs_of_yosys_and_abc(tmp_path, result, text, kind):
    source = f"module top(input [12:0] a, b, output {result} y); assign y = {text}; endmodule"
    (tmp_path / "top.v").write_text(source)
    yosys = ["yosys", "-q", "-p", "read_verilog top.v; synth; aigmap; write_aiger top.aig"]
    abc = ["berkeley-abc", "-c", "read top.aig; write_cnf 1.cnf; &get; &write_cnf 2.cnf"]
    for command in (yosys, abc):
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    for name in ("1.cnf", "2.cnf"):
        qbf = dualcnf.read(tmp_path / name, ignore_header=True)
        assert (kind, 13) in words_of(qbf) and (kind, 13) in words_of(scramble(qbf, Random(1)))


@needs_tools
@pytest.mark.parametrize("shuffled", [False, True])
def test_yosys_proves_the_verilog_equal_to_the_aiger(tmp_path, shuffled):
    circuit = built(5, "exists")
    qbf = scramble(circuit, Random(0)) if shuffled else circuit
    names = {1: "x[0]@1", 2: "end module", 3: "o0"} if shuffled else {1: "x[0]@1", 2: "wire"}
    dualcnf.save(dualcnf.reconstruct(qbf, names={1: names[1]}), tmp_path, emit="aig,verilog")
    dualcnf.save(dualcnf.reconstruct(qbf, names=names), tmp_path, name="odd", emit="verilog")
    text = (tmp_path / "formula.v").read_text()
    assert shuffled or all(sign in text for sign in ("} + {", "} > {", "} == {", "} ? {", "<<"))
    (tmp_path / "wrong.v").write_text(text.replace("} > {", "} >= {"))
    for name, code in (("formula.v", 0), ("wrong.v", 1)):
        script = f"read_verilog odd.v; design -reset; read_verilog {name}; "
        script += "read_aiger -module_name gold formula.aig; miter -equiv -flatten gold formula m; "
        script += "sat -verify -prove trigger 0 m"
        run = subprocess.run(["yosys", "-q", "-p", script], cwd=tmp_path, capture_output=True)
        assert run.returncode == code and (not code or b"proof did fail" in run.stderr), run.stderr
