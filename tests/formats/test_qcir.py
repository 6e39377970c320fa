import re
from random import Random

import pytest
from circuits import random_qcir, text, value
from formulas import INPUTS, expected, parse
from oracles import brute_force

import dualcnf
from dualcnf import InputError

SAMPLES = expected(".qcir")
CLEAN = (INPUTS / "clean.qcir").read_text()


@pytest.mark.parametrize(("name", "result", "note"), SAMPLES, ids=[row[0] for row in SAMPLES])
def test_samples(name, result, note):
    if result == "error":
        with pytest.raises(InputError, match=r":4: (9 is not defined|a cycle .* 2, 3)"):
            dualcnf.read(INPUTS / name)
        return
    circuit = dualcnf.read(INPUTS / name)
    solution = dualcnf.solve(circuit, strategy=True)
    assert solution.answer == result
    assert dualcnf.check(circuit, solution.strategy)
    assert dualcnf.check(circuit, dualcnf.reconstruct(circuit).dcnf)
    if note == "With a false":
        assert str(solution).splitlines()[2:] == ["V -a 0"]


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-8-sig").replace(b"\n", b"\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "  # caf\xe9\n\n").encode("latin-1"),
        CLEAN.replace(", ", ",\n  ").upper(),
        CLEAN + "3 = and(2, 1)\n" * 3,
    ],
)
def test_files_as_people_save_them(saved):
    assert parse(saved) == parse(CLEAN)


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ("3 = or(1, 2)", "conflicts with its definition in line 5"),
        ("1 = and(2)", "also a variable"),
        ("forall(2)", "bound twice"),
        ("output(4)", "one output"),
        ("6 = nand(1, 2)", "unknown gate type"),
        ("6 = ite(1)", "takes 3 inputs"),
        ("depend(2, 1)", "DQBF"),
        ("6 = and(--1)", "a literal is a name"),
        ("6 = and(\u22121)", "a literal is a name"),
        ("6 = and(1, 2", "expected a statement"),
        ("6 = forall(7, 5)", "a quantified gate reads"),
        ("6 = and(6)", "cycle"),
    ],
)
def test_errors_name_line_and_cause(extra, cause):
    with pytest.raises(InputError, match=f":8: .*{cause}"):
        parse(CLEAN + extra)


def test_quantified_gates():
    values = set()
    for seed in range(300):
        circuit = random_qcir(seed, quantified=True)
        values.add(wanted := value(*circuit))
        assert brute_force(parse(text(*circuit))) == wanted, seed
    assert values == {True, False}


@pytest.mark.parametrize("bottom", ["and(x)", "exists(y; x)"])
def test_a_deep_circuit_written_top_down(bottom):
    gates = "".join(f"g{i} = {['and', 'or'][i % 2]}(g{i + 1}, x)\n" for i in range(30_000))
    assert dualcnf.solve(parse(f"exists(x)\noutput(g0)\n{gates}g30000 = {bottom}\n")).value


def test_undeclared_variables_are_free():
    assert list(parse("forall(u)\noutput(g)\ng = or(u, p)\n").inputs) == [("e", [1]), ("a", [2])]
    outside = parse("output(h)\ng = exists(b; b)\nh = and(g, -b)\n")
    assert dualcnf.solve(outside).moves == {"b": False}
    with pytest.raises(InputError, match=r":2: top is not defined: a gate is lost, or a free"):
        parse("forall(u)\noutput(top)\ng = or(u, p)\n")


def test_a_stray_character_gives_a_circuit_or_a_line():
    for seed in range(1500):
        random = Random(seed)
        lines = ["#QCIR-G14", "exists(1, b)", "exists()", "forall(3)", "free(14)", "output(-9)"]
        lines += ["5 = or(1, -3)", "6 = xor(5, b, 1)", "7 = forall(b; 6)", "9 = ite(-6,7 , 14) # é"]
        content = random.choice(["\n", "\r\n", "\r"]).join(lines)
        at = random.randrange(10, len(content))
        stray = random.choice([*"0123569-,()=# \n;x", "", "9999999999", lines[seed % 10]])
        try:
            circuit = parse(content[:at] + stray + content[at + random.randrange(2) :])
        except InputError as error:
            assert 1 <= error.line <= 12, seed
        else:
            assert len(set(map(abs, circuit.prefix.flat))) == len(circuit.prefix.flat), seed


def test_what_is_written_keeps_to_the_format(tmp_path):
    f = dualcnf.Builder()
    names = ["x[0]", "x_0", "a b", "7", "é", "_"]
    circuit = f.build(f.exactly(2, f.exists(names)))
    dualcnf.write(circuit, path := tmp_path / "named.qcir")
    header, *lines = path.read_text().splitlines()
    statement = r"(\w+ = )?[a-z]+\((-?\w+(, -?\w+)*)?\)"
    assert header == "#QCIR-G14"
    assert all(re.fullmatch(statement, x, re.ASCII) for x in lines if not x.startswith("#"))
    assert list(dualcnf.solve(path).moves) in (names, [*names[:3], 7, *names[4:]])
    for gate, header in [("xor", "#QCIR-G14"), ("or", "#QCIR-G14 3")]:
        dualcnf.write(parse(f"exists(1, 2)\noutput(3)\n3 = {gate}(1, 2)\n"), path)
        assert path.read_text().splitlines()[0] == header
