import json
from pathlib import Path
from random import Random

import pytest
from commands import assert_refused

import dualcnf
from dualcnf.modelling.families.encoding import scramble

FAULTS = Path(__file__).parents[1] / "faults"


def test_the_accumulator(cli, tmp_path):
    run = cli("reconstruct", FAULTS / "accumulator.qdimacs", "-o", ".", "--emit", "html,graph,qcir")
    assert "3 × 4-bit adder, 3 × 4-bit comparator, 3 × 4-bit multiplexer" in run.stderr
    report = dualcnf.Report.from_json((tmp_path / "accumulator.report.json").read_text())
    state = [[report.names[v] for v in each] for each in report.steps["state"]]
    assert state == [[f"acc[{bit}]@{time}" for bit in range(4)] for time in range(4)]
    assert (report.steps["count"], report.advice) == (3, [])
    for suffix in ("html", "dot", "qcir"):
        assert "sel@2" in (tmp_path / f"accumulator.{suffix}").read_text()


def test_the_prefix_tells_the_time_without_names():
    qbf = scramble(dualcnf.read(FAULTS / "accumulator.qdimacs"), Random(0))
    steps = dualcnf.reconstruct(qbf).report.steps
    assert steps["count"] == 3 and list(map(len, steps["state"][:3])) == [4, 4, 4]
    assert list(map(len, steps["moves"])) == [5, 5, 5]


def test_the_board_lacks_a_frame_axiom():
    result = dualcnf.reconstruct(FAULTS / "board.qdimacs")
    steps, advice = result.report.steps, result.report.advice
    assert (steps["count"], steps["period"], list(map(len, steps["state"]))) == (5, 2, [18] * 6)
    assert [each["kind"] for each in advice] == ["undefined_state"] * 2
    for each, time in zip(advice, (2, 4), strict=True):
        whites = {f"white_{x}_{y}@{time}" for x in range(3) for y in range(3)}
        assert {result.names[v] for v in each["variables"]} == whites


@pytest.mark.parametrize(
    ("body", "kind", "lines"),
    [
        ("e 1 3 0\na 2 0\n3 -1 -2 0\n-3 1 0\n-3 2 0\n", "too_early", [5, 6, 7]),
        ("e 3 0\na 1 2 0\n3 0\nc remark\n-1 -2 0\n\n-3 -1 0\n", "illegal_move", [7, 9]),
        ("a 1 2 0\ne 3 0\n-3 1 2 0\n-3 -1 -2 0\n3 -1 2 0\n", "lacks_clause", [5, 6, 7]),
    ],
)
def test_advice_has_lines_and_names(body, kind, lines):
    text = f"c 3 : g\np cnf 3 3\n{body}".encode()
    report = dualcnf.reconstruct(text, recover="gates").report
    (advice,) = report.advice
    assert (advice["kind"], advice["lines"]) == (kind, lines) and advice["text"] in str(report)
    assert "g" in advice["text"].split() or kind == "illegal_move"


BODY = "p cnf 3 2\ne 1 2 3 0\n1 2 0\n-2 3 0\n"


@pytest.mark.parametrize("form", ["c {} {}", "c var {} = {}", "c {1} -> {0}", "c {} : {}"])
def test_names_in_comments_or_in_a_file(cli, tmp_path, form):
    names = {1: "acc[2]@0", 3: "größe"}
    lines = "".join(form.format(*pair) + "\r\n" for pair in names.items())
    remarks = "c 2 clauses\nc 2024 edition\nc 1 2\nc made by -> hand\n"
    assert dualcnf.reconstruct((remarks + lines + BODY).encode()).names == names
    assert dualcnf.reconstruct((BODY + lines).encode()).names == names
    assert not dualcnf.reconstruct((remarks + BODY).encode()).names
    assert (
        cli("solve", "--qdo", stdin=lines + BODY).stdout == cli("solve", "--qdo", stdin=BODY).stdout
    )
    (tmp_path / "names").write_text(lines.replace("c ", "", 1), encoding="utf-16")
    run = cli("reconstruct", "-", "-o", ".", "--json", "--names", "names", stdin=BODY)
    assert json.loads(run.stdout)["names"] == {"1": "acc[2]@0", "3": "größe"}


def test_a_bad_file_of_names(cli, tmp_path):
    for text, cause in (("1 a\nb\n", "names:2: expected"), ("1 a\n1 b\n", "names:2: variable 1")):
        (tmp_path / "names").write_text(text)
        assert_refused(cli("reconstruct", "-", "--names", "names", stdin=BODY), cause)


def test_meaning_can_be_left_out():
    report = dualcnf.reconstruct(FAULTS / "accumulator.qdimacs", meaning=False).report
    assert (report.words, report.steps) == ([], None) and report.names


def test_the_summary_says_when_there_are_only_i_definitions():
    circuit = dualcnf.generate("parity", 8)
    chance = dualcnf.Qbf([], [[1, 2, 3], [-1, 4, 5], [-2, -4, 6]])
    assert "all there is" in str(dualcnf.reconstruct(chance).report).splitlines()[0]
    assert "all there is" not in str(dualcnf.reconstruct(circuit).report)


@pytest.mark.parametrize("count", [9, 11])
def test_the_numbering_tells_the_time_without_names_or_rounds(count):
    f = dualcnf.Builder()
    state = f.exists("start", width=5)
    for letter in "abcdefghijk"[:count]:
        state = (state + f.forall(letter, width=5))[:5] ^ f.concat(state[1:], state[:1]) & 30
    circuit = f.build(state == 9)
    steps = dualcnf.reconstruct(dualcnf.Qbf(circuit.prefix, circuit.clauses)).report.steps
    assert steps["count"] == count
    assert steps["moves"][2] == list(range(16, 21)) and len(steps["state"][2]) >= 5


@pytest.mark.parametrize("seed", range(20))
def test_a_random_circuit_has_no_step(seed):
    qbf = dualcnf.generate("circuit", 30 * (seed + 1), seed=seed)
    assert dualcnf.reconstruct(qbf).report.steps is None
