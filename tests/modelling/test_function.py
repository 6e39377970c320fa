"""Circuits from files: as functions, and as problems with parameters."""

import shutil
import subprocess
from itertools import product
from random import Random

import pytest
from modelled import simulate

import dualcnf
from dualcnf import Builder, InputError
from dualcnf.formats.aiger import write_aiger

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


def test_a_reset_may_be_a_function():
    f = Builder()
    starts_as_enable, x = f.load(TOGGLE.replace(b"11 1", b"11 3")), f.forall("x", width=2)
    first, second = starts_as_enable.unroll([{"enable": bit} for bit in x])
    assert dualcnf.solve(f.build((first["on"] == ~x[0]) & second["on"])).value


def test_a_bad_state_counts_only_while_the_constraints_hold():
    f = Builder()
    watch = f.load(b"aag 2 2 0 0 0 1 1\n2\n4\n2\n4\ni0 x\ni1 ok\nb0 seen\nc0 fair\n")
    x, ok = f.forall("x", "ok", width=2)
    last = watch.unroll(zip(x, ok, strict=True))[1]
    assert watch.constraints == ["fair"]
    assert dualcnf.solve(f.build((last.holds == (ok == 3)) & (last == x[1] & last.holds))).value


# The bus b is listed from its highest bit, and y is a + 4 * b.
BUSES = b"aag 4 4 0 4 0\n2\n4\n6\n8\n2\n4\n8\n6\n"
BUSES += b"i0 a[0]\ni1 a[1]\ni2 b[1]\ni3 b[0]\no0 y[0]\no1 y[1]\no2 y[2]\no3 y[3]\n"


def test_ports_by_name():
    f = Builder()
    join, x, wide = f.load(BUSES), f.forall("x", width=2), f.forall("wide", width=3)
    assert simulate(join(b=x, a=1)["y"], x=2) == 9 and simulate(join(x, b=x[0])["y[2]"], x=1)
    for words, call in [
        ("straddles the ports a, b", lambda: join(wide, True)),
        ("b out of order", lambda: join(x, x)),
        ("no value: b", lambda: join(a=x)),
        ("no input 'c'", lambda: join(a=x, c=x)),
        ("given twice", lambda: join(x, a=x, b=x)),
        ("has 2 bits", lambda: join(a=wide, b=x)),
        ("no output 'z'", lambda: join(a=x, b=x)["z"]),
    ]:
        with pytest.raises(InputError, match=words):
            call()


@pytest.mark.parametrize("name", ["f.aag", "f.aig"])
def test_a_repaired_function_is_written(tmp_path, name):
    f = Builder()
    flip, x = f.exists("flip"), f.forall("x", width=4)
    adder, toggle = f.load(HALF_ADDER), f.load(TOGGLE)
    patched = adder.replace({6: lambda a, b: a & (~b ^ flip)})
    solution = dualcnf.solve(f.build(patched(x[:2]) == adder(x[:2])))
    with pytest.raises(InputError, match="reads 'flip'"):
        dualcnf.write(patched, tmp_path / name)
    dualcnf.write(patched.under(solution), tmp_path / name)
    again = f.load(tmp_path / name)
    assert (again.inputs, again.outputs) == (adder.inputs, adder.outputs)
    assert dualcnf.solve(f.build(again(x[:2]) == adder(x[:2]))).value
    dualcnf.write(toggle.replace({3: lambda a, b: b & a}), tmp_path / name)
    runs = (f.concat(*each.unroll(x)) for each in (toggle, f.load(tmp_path / name)))
    assert dualcnf.solve(f.build(next(runs) == next(runs))).value


@pytest.mark.skipif(not shutil.which("yosys"), reason="needs Yosys")
def test_verilog_has_the_buses_of_its_source(tmp_path):
    def yosys(script):
        return subprocess.run(["yosys", "-q", "-p", script], cwd=tmp_path).returncode

    source = "module top(input [2:0] a, input [3:1] b, output [3:0] y); assign y = a + b; endmodule"
    (tmp_path / "top.v").write_text(source)
    assert yosys("read_verilog top.v; synth; aigmap; write_aiger -symbols top.aig") == 0
    dualcnf.write(Builder().load(tmp_path / "top.aig"), tmp_path / "circuit.v")
    f = Builder()
    a, b, y = *f.forall("a", "b", width=3), f.exists("y", width=4)
    dualcnf.write(dualcnf.synthesize(f.build(y == a + b)), tmp_path / "strategy.v")
    for ours in ("circuit", "strategy"):
        miter = f"miter -equiv -flatten -make_assert top {ours} m; sat -verify -prove-asserts m"
        assert yosys(f"read_verilog top.v {ours}.v; proc; {miter}") == 0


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
        ("form a cycle", lambda: f.load(TOGGLE.replace(b"11 1", b"11 6")).unroll(x)),
        ("justice", lambda: f.load(b"aag 1 1 0 0 0 0 0 0 1\n2\n2\n")),
        ("AIGER or QCIR", lambda: f.load(b"p cnf 1 1\n1 0\n")),
        ("no quantified gate", lambda: f.load(b"#QCIR-G14\noutput(g)\ng = exists(a; a)\n")),
        ("one output or some bad states", lambda: dualcnf.read(HALF_ADDER, exists=1)),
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
            ports = {"i": [(None, [])] * 4, "o": [(None, [20 + seed % 2])]}
            write_aiger(gates, ports, [], file.write, binary=True)
        said = subprocess.run(["berkeley-abc", "-c", f"&r {path}; &qbf -P 2"], capture_output=True)
        if said.returncode:  # it crashes on an output that is constant
            continue
        values.add(value := dualcnf.solve(path, exists=2).value)
        assert (b"is SAT" if value else b"is UNSAT") in said.stdout, seed
    assert values == {True, False}
