"""Small files that an earlier release got wrong, each with its right result."""

import gzip
import io
import shutil
import subprocess
from pathlib import Path

import pytest

import dualcnf
from dualcnf import InputError, Qbf

FAULTS = Path(__file__).parent


@pytest.mark.parametrize(
    ("formula", "artifact", "verdict"),
    [
        ("gate-certificate.qcir", "gate-certificate.aag", "valid: the formula is true"),
        ("trace.qdimacs", "trace-qdo.qrp", "valid: the formula is true"),
        ("trace.qdimacs", "trace-binary.bqrp", "valid: the formula is true"),
        ("trace.qdimacs", "answer-lines.out", "valid: the formula is true with the moves fixed"),
        ("false.qdimacs", "hash.qrp", "valid: the formula is false"),
        ("taut.qdimacs", "taut-theirs.ferp", "valid: the formula is false"),
        ("true.qdimacs", "header19.aag", "valid: the formula is true"),
        ("unused.qdimacs", "empty.aag", "valid: the formula is false"),
        ("and.qdimacs", "extra-cube.dcnf", "invalid: no definition justifies cube (3 5)"),
        ("and.qdimacs", "split-block.dcnf", "invalid: the definition of 3 uses 1, of an inner"),
        ("and2.qdimacs", "twin-too-deep.dcnf", "valid: a partial DCNF"),
        ("tautstep.qdimacs", "tautstep.ferp", "invalid: step 11 is a tautology"),
    ],
)
def test_verdicts(formula, artifact, verdict):
    assert str(dualcnf.check(FAULTS / formula, FAULTS / artifact)).startswith(verdict)


@pytest.mark.parametrize(
    ("name", "value", "moves"),
    [
        ("padded.xz", False, []),
        ("qaiger.aag", True, []),
        ("wide-xor.qcir", True, []),
        ("root-quantifier.qcir", True, ["V x 0", "V -y 0"]),
        ("hash-comment.qdimacs", True, ["V 1 0"]),
    ],
)
@pytest.mark.parametrize("ignore_header", [False, True])
def test_values(name, value, moves, ignore_header):
    solution = dualcnf.solve(FAULTS / name, jobs=1, ignore_header=ignore_header)
    assert (solution.value, str(solution).splitlines()[2:]) == (value, moves)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("depend.qcir", ":3: .*DQBF"), ("header-over-limit.qdimacs", ":1: .*limit of 2147483647")],
)
def test_errors_name_their_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.read(FAULTS / name)


def test_the_empty_clause_assumes_nothing():
    policy = dualcnf.partial_strategy(FAULTS / "unused.qdimacs", FAULTS / "unused.ferp", 5)
    assert policy.winning and sorted(policy.plays()) == [[-2], [2]]


def test_mappings_are_not_their_keys():
    assert dualcnf.solve(Qbf([], [[1, 2]]), assumptions={1: False, 2: False}).value is False
    strategy = dualcnf.solve(FAULTS / "arbiter.qcir", strategy=True, jobs=1).strategy
    assert strategy.evaluate({1: False, 2: False}) == [-3, -4]
    assert strategy.evaluate({"req0": True, "req1": False}) == [3, -4]


def test_a_circuit_keeps_its_names(tmp_path):
    dualcnf.write(dualcnf.read(FAULTS / "arbiter.qcir"), tmp_path / "x.qcir")
    assert (tmp_path / "x.qcir").read_text() == (FAULTS / "arbiter.qcir").read_text()


def test_output_names(cli, tmp_path):
    shutil.copy(FAULTS / "models.qdimacs", tmp_path / "in")
    run = cli(
        "solve", "in", "--certificate", "C.aig.gz", "--proof", "P.lrat", stderr=subprocess.STDOUT
    )
    warning = "P.lrat: warning: the name promises LRAT, but the file will be QRP"
    assert run.stdout.splitlines()[0] == warning and run.stdout.count("warning") == 1
    assert gzip.decompress((tmp_path / "C.aig.gz").read_bytes()).startswith(b"aig ")
    run = cli("solve", "in", "--engine", "expansion", "--proof", "P.qrp", stderr=subprocess.STDOUT)
    warning = "P.qrp: warning: the name promises QRP, but the file will be FERP"
    assert run.stdout.splitlines()[0] == warning and run.stdout.count("warning") == 1


def proof_of(name, engine):
    text = io.StringIO()
    dualcnf.write(dualcnf.solve(FAULTS / name, engine=engine, proof=True).proof, text)
    return [line.split() for line in text.getvalue().splitlines()]


def test_qrpcheck_knows_one_comment_sign():
    assert {line[0] for line in proof_of("true.qdimacs", "qdpllp") if line[0].isalpha()} == {
        *"paer"
    }


def test_ferpcheck_knows_no_comments():
    tags = [line[0] for line in proof_of("true2.qdimacs", "expansion")]
    assert all(tag.isdigit() for tag in tags[tags.count("x") :])


def test_ferpcheck_counts_no_tautologies():
    steps = (line for line in proof_of("taut.qdimacs", "expansion") if line[0] != "x")
    assert sorted(line[-2] for line in steps if line[-3] == "0") == ["1", "2"]


@pytest.mark.parametrize("name", ["true.qdimacs", "true2.qdimacs"])
def test_certcheck_needs_a_gate_for_each_output(name, tmp_path):
    strategy = dualcnf.solve(FAULTS / name, strategy=True, jobs=1).strategy
    dualcnf.write(strategy, tmp_path / "C.aig", style="qbfcert")
    header, *lines = (tmp_path / "C.aig").read_bytes().split(b"\n")
    _, inputs, _, outputs, _ = map(int, header.split()[1:])
    edges = set(map(int, lines[:outputs]))
    assert len(edges) == outputs and all(edge % 2 == 0 and edge > 2 * inputs for edge in edges)
    assert dualcnf.check(FAULTS / name, tmp_path / "C.aig")


def test_a_header_with_no_counts():
    with pytest.warns(dualcnf.HeaderWarning, match="no counts"):
        solution = dualcnf.solve(FAULTS / "no-counts.cnf")
    assert (solution.assignment, solution.variables, solution.clauses) == ([-1, 2], 2, 2)


def test_a_blank_after_a_minus():
    clean = (FAULTS / "spaced-minus.qcir").read_bytes().replace(b"- q", b"-q")
    assert dualcnf.read(FAULTS / "spaced-minus.qcir") == dualcnf.read(clean)
