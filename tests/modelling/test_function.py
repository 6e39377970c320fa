"""Circuits from files: as functions, and as problems with parameters."""

import shutil
import subprocess
from itertools import product
from random import Random

import pytest
from modelled import simulate

import dualcnf
from dualcnf import Builder, InputError
from dualcnf.formats.aiger import Graph, write_aiger

HALF_ADDER = b"aag 7 2 0 3 3\n2\n4\n6\n12\n1\n6 13 15\n12 2 4\n14 3 5\ni0 a\ni1 b\no0 sum\n"
# Toggles when enabled; it starts at 1, and its output is a bad state.
TOGGLE = b"aag 5 1 1 0 3 1\n2\n4 11 1\n4\n6 2 5\n8 3 4\n10 7 9\ni0 enable\nl0 q\nb0 on\n"
BINARY_TOGGLE = b"aig 5 1 1 0 3 1\n11 1\n4\n\x01\x03\x04\x01\x01\x02l0 q\n"


def test_aiger_with_several_outputs():
    f = Builder()
    adder, x = f.load(HALF_ADDER), f.forall("x", width=2)
    assert (adder.inputs, adder.outputs) == (["a", "b"], ["sum", "o1", "o2"])
    assert dualcnf.solve(f.build(adder(x) == x[0] + x[1] + 4)).value
    assert simulate(adder(True, x[0]), x=1) == 0b110
    assert sorted(adder.gates) == [(3, "and", (-6, -7)), (6, "and", (1, 2)), (7, "and", (-1, -2))]


def test_replacing_gates():
    f = Builder()
    adder, x = f.load(HALF_ADDER), f.forall("x", width=2)
    broken = adder.replace({6: lambda a, b: a & ~b})
    assert dualcnf.solve(f.build(broken(x) == adder(x))).value is False
    (gate,) = (each for each in adder.gates if each.number == 6)
    assert dualcnf.solve(f.build(broken.replace({gate: lambda a, b: b & a})(x) == adder(x))).value


def test_qcir():
    f = Builder()
    text = b"#QCIR-G14\nforall(s)\nexists(a, b)\noutput(-g)\n"
    text += b"h = xor(a, b)\ng = ite(s, h, k)\nk = or(a, -b)\n"
    function, x = f.load(text), f.forall("x", width=3)
    assert function.inputs == ["s", "a", "b"]
    for s, a, b in product((0, 1), repeat=3):
        assert simulate(function(x), x=s + 2 * a + 4 * b) == 1 - (a ^ b if s else a | 1 - b)


@pytest.mark.parametrize("text", [TOGGLE, BINARY_TOGGLE])
def test_unrolling(text):
    f = Builder()
    toggle, x = f.load(text), f.forall("x", width=4)
    assert toggle.latches == ["q"]
    for start, state in [(1, None), (0, 0)]:
        outputs = f.concat(*toggle.unroll(x, state))
        for raw in range(16):
            wanted = sum((start + (raw % (1 << at)).bit_count()) % 2 << at for at in range(4))
            assert simulate(outputs, x=raw) == wanted


def test_slips():
    f = Builder()
    adder, x = f.load(HALF_ADDER), f.forall("x", width=3)
    for words, call in [
        ("2 inputs, not 3", lambda: adder(x)),
        ("no gate 9", lambda: adder.replace({9: min})),
        ("functions of their operands", lambda: adder.replace({6: x[0]})),
        ("has latches", lambda: f.load(TOGGLE)(x[0])),
        ("1 latches, not 3", lambda: f.load(TOGGLE).step(x, True)),
        ("no reset value", lambda: f.load(TOGGLE.replace(b"11 1", b"11 4")).unroll(x)),
        (":3: a latch is reset", lambda: f.load(TOGGLE.replace(b"11 1", b"11 6"))),
        ("constraints", lambda: f.load(b"aag 1 1 0 0 0 0 1\n2\n2\n")),
        ("AIGER or QCIR", lambda: f.load(b"p cnf 1 1\n1 0\n")),
        ("no quantified gate", lambda: f.load(b"#QCIR-G14\noutput(g)\ng = exists(a; a)\n")),
        ("one output and no latch", lambda: dualcnf.read(HALF_ADDER, exists=1)),
        ("only plain AIGER", lambda: dualcnf.solve(b"p cnf 1 1\n1 0\n", exists=1)),
        ("a Qbf, not a Circuit", lambda: dualcnf.read(b"p cnf 0 0\n", kind=dualcnf.Circuit)),
    ]:
        with pytest.raises(InputError, match=words):
            call()


def test_parameters_on_the_command_line(cli, tmp_path):
    (tmp_path / "p.aag").write_text(
        "aag 5 3 0 1 2\n2\n4\n6\n10\n8 2 5\n10 9 6\ni0 x\ni1 p[0]\ni2 p[1]\n"
    )
    run = cli("solve", "p.aag", "--exists", "p", "--certificate", "c.aag", "--qdo")
    assert run.stdout.splitlines()[1:] == ["V p[0] 0", "V p[1] 0"]
    assert cli("check", "p.aag", "c.aag", "--exists", "p[1],p[0]").returncode == 0
    assert dualcnf.solve(tmp_path / "p.aag", exists=["p"]).moves == {"p": 3}
    assert cli("solve", "p.aag", "--exists", "2").returncode == 20
    for flags, words in [
        ([], "needs --exists"),
        (["--exists", "q"], "no input named 'q'"),
        (["--exists", "4"], "has 3 inputs"),
    ]:
        (line,) = cli("solve", "p.aag", *flags).stderr.splitlines()
        assert words in line


@pytest.mark.skipif(not shutil.which("berkeley-abc"), reason="needs ABC")
def test_parameters_mean_what_they_do_to_abc(tmp_path):
    values = set()
    for seed in range(20):
        random = Random(seed)
        gates = [e for n in range(5, 11) for e in sorted(random.sample(range(2, 2 * n), 2))]
        with open(path := tmp_path / "in.aig", "wb") as file:
            write_aiger(Graph([None] * 4, gates, [(20 + seed % 2, None)]), file.write, binary=True)
        said = subprocess.run(["berkeley-abc", "-c", f"&r {path}; &qbf -P 2"], capture_output=True)
        if said.returncode:  # it crashes on an output that is constant
            continue
        values.add(value := dualcnf.solve(path, exists=2).value)
        assert (b"is SAT" if value else b"is UNSAT") in said.stdout, seed
    assert values == {True, False}
