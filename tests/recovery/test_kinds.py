"""What encoders write beside plain gates, and what the report says of it."""

import shutil
import subprocess
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from formulas import small

import dualcnf
from dualcnf import Qbf, native
from dualcnf.core.rows import Rows
from dualcnf.modelling.families.encoding import Netlist, scramble

FAULTS = Path(__file__).parent.parent / "faults"


def disguises(qbf):
    return [qbf, *(scramble(qbf, Random(seed)) for seed in range(3))]


def checked_report(qbf):
    result = dualcnf.reconstruct(qbf)
    assert dualcnf.check(qbf, result.dcnf)
    return result.report


@pytest.mark.parametrize(
    ("name", "kind", "variables", "clauses", "guarded"),
    [("xor6", "xor", 1, 64, 0), ("majority", "majority", 1, 6, 0), ("guarded", "xor", 2, 8, 2)],
)
def test_gates(name, kind, variables, clauses, guarded):
    for qbf in disguises(dualcnf.read(FAULTS / f"{name}.qdimacs")):
        report = checked_report(qbf)
        assert report.kinds[kind] == {"variables": variables, "clauses": clauses}
        assert report.guarded["variables"] == guarded


def test_an_exactly_one_group_is_explained():
    report = checked_report(dualcnf.read(FAULTS / "one-of-eight.qdimacs"))
    (group,) = report.constraints
    assert (group["inputs"], group["at_least"], group["at_most"]) == (list(range(1, 9)), 1, 1)
    assert report.explained_fraction >= 29 / 31


def test_a_ripple_of_full_adders():
    clauses, carry = [], 1
    for a in range(2, 22, 4):
        inputs, total, out = (a, a + 1, carry), a + 2, a + 3
        xor = Netlist()
        xor.gates, xor.output = [("xor", total, inputs)], total
        clauses += list(xor.encode(False).clauses)[:-1]
        pairs = zip(inputs, inputs[1:] + inputs[:1], strict=True)
        clauses += [[s * out, -s * x, -s * y] for x, y in pairs for s in (1, -1)]
        carry = out
    given = [1, *range(2, 22, 4), *range(3, 22, 4)]
    for qbf in disguises(Qbf([("a", given), ("e", set(range(1, 22)) - set(given))], clauses)):
        report = checked_report(qbf)
        assert (report.full_adders, report.gate_fraction) == (5, 1)


def test_a_multiplier_in_cuts():
    for qbf in disguises(dualcnf.read(FAULTS / "multiplier.cnf")):
        assert checked_report(qbf).gate_fraction >= 0.97


@pytest.mark.skipif(not shutil.which("berkeley-abc"), reason="ABC is not installed")
@pytest.mark.parametrize("make", ["gen -a -N 24", "gen -m -N 6", "gen -s -N 10"])
def test_what_abc_writes(tmp_path, make):
    script = f"{make} c.blif; read c.blif; strash; orpos; &get; &write_cnf c.cnf"
    subprocess.run(["berkeley-abc", "-c", script], cwd=tmp_path, capture_output=True, check=True)
    for qbf in disguises(dualcnf.read(tmp_path / "c.cnf")):
        assert checked_report(qbf).gate_fraction >= 0.97


def test_random_clauses_are_recovered_as_by_chance():
    report = dualcnf.reconstruct(FAULTS / "random3.cnf", chance=True).report
    assert report.gate_fraction == 0
    assert abs(report.chance_fraction - report.recovered_fraction) < 0.1
    circuit = dualcnf.reconstruct(dualcnf.generate("circuit", 300), chance=True).report
    assert circuit.chance["gate"] < 0.1 < 0.9 < circuit.gate_fraction


def test_a_scramble_keeps_the_lengths_and_the_counts():
    qbf = dualcnf.generate("circuit", 200)
    rows = Rows(native.scramble(qbf.prefix.flat, qbf.clauses.flat, 1))
    assert list(map(len, rows)) == list(map(len, qbf.clauses))
    assert Counter(rows.flat) == Counter(qbf.clauses.flat)
    assert len(set(map(frozenset, rows)) & set(map(frozenset, qbf.clauses))) < len(rows) / 10


def test_the_parts_add_up():
    for seed in range(100):
        report = dualcnf.reconstruct(small(seed)).report
        assert report.gate_fraction + report.implication_fraction == pytest.approx(
            report.recovered_fraction
        )
        assert report.explained_fraction == pytest.approx(
            report.recovered_fraction + report.constraint_fraction
        )


def test_an_implication_does_not_cost_a_gate():
    """3 is an AND, but its negative clauses would make a larger I-definition."""
    clauses = [
        [-3, 1],
        [-3, 2],
        [3, -1, -2],
        *([-3, v, s * (v + 1)] for v in (4, 6) for s in (1, -1)),
    ]
    qbf = Qbf([("a", [1, 2, 4, 5, 6, 7]), ("e", [3])], [*clauses, [3, 4, 6]])
    assert dualcnf.reconstruct(qbf).report.kinds["and"]["variables"] == 1
