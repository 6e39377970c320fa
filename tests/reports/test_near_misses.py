import pytest
from formulas import small

import dualcnf
from dualcnf import Qbf
from dualcnf.core.causes import CAUSES
from dualcnf.formats.qdimacs import lines_of
from dualcnf.reports.anatomy import Anatomy
from dualcnf.reports.residual import by_cause

PREFIX = [("a", [1, 2, 3]), ("e", [4, 5])]
GATES = {
    "an AND or OR": [[4, -1, 2, -3], [-4, 1], [-4, -2], [-4, 3]],
    "an XOR": [[-4, 1, 2], [-4, -1, -2], [4, -1, 2], [4, 1, -2]],
    "an if-then-else": [[-4, -1, 2], [4, -1, -2], [-4, 1, 3], [4, 1, -3]],
}


def sentences(qbf, **settings):
    causes = by_cause(Anatomy(dualcnf.reconstruct(qbf, **settings)))
    return ["".join(map(str, words)) for cause in causes for words, _ in cause.examples]


@pytest.mark.parametrize("recover", ["gates", "gates,implications"])
@pytest.mark.parametrize("kind", GATES)
def test_the_clause_that_a_gate_lacks(kind, recover):
    for lost in GATES[kind]:
        qbf = Qbf(PREFIX, [clause for clause in GATES[kind] if clause != lost])
        if dualcnf.reconstruct(qbf, recover=recover).report.residual_clauses:
            (said,) = sentences(qbf, recover=recover)
            start, _, clause = said.partition(", but lacks the clause ")
            assert start.startswith(f"4 would be {kind} of 1, 2")
            assert sorted(map(int, clause.split(" ∨ "))) == sorted(lost)


@pytest.mark.parametrize("kind", GATES)
def test_a_gate_before_its_universal_input(kind):
    qbf = Qbf([("a", [1, 3]), ("e", [4]), ("a", [2])], GATES[kind])
    (said,) = sentences(qbf, recover="none")
    assert said.endswith("but stands in block 2 ∃, before 2 in block 3 ∀")


def test_a_cycle_is_spelled_out():
    ring = [
        c for g, x, y in ((4, 5, 1), (5, 6, 2), (6, 4, 3)) for c in ([g, -x, -y], [-g, x], [-g, y])
    ]
    (said,) = sentences(Qbf([("a", [1, 2, 3]), ("e", [4, 5, 6])], ring), recover="gates")
    assert (
        said.partition("closes the cycle ")[2] in "4 → 6 → 5 → 4 → 6 → 5" and said.count("→") == 3
    )


def test_at_most_one_is_no_broken_gate():
    pairs = [[-a, -b] for a in range(1, 6) for b in range(1, a)]
    assert dualcnf.reconstruct(Qbf([], pairs), recover="gates").report.causes == {"cardinality": 10}


def test_every_residual_clause_has_one_cause():
    for seed in range(300):
        qbf = small(seed)
        qbf = Qbf(qbf.prefix, [*qbf.clauses, *list(qbf.clauses)[:2]][::-1])
        report = dualcnf.reconstruct(
            qbf, recover=["gates", "none", "implications"][seed % 3]
        ).report
        assert sum(report.causes.values()) == report.residual_clauses, seed
        named = [cause for cause in report.causes if CAUSES[cause] in str(report)]
        assert named == list(report.causes)[:3]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_are_those_of_the_file(end):
    lines = ["p cnf 2 7", "1 0", "2 0", "", "c 1 0", "1 2 0", "-1 0 -2", "0", "1  2 0", "2 1 0"]
    assert lines_of(dualcnf.read(end.join(lines).encode()), range(7)) == [2, 3, 6, 7, 7, 9, 10]
