"""What every engine's solution must satisfy."""

from oracles import brute_force


def assert_right(qbf, solution, label=None, assumed=()):
    """The value is brute force's, and the assignment is whole and keeps it."""
    value = brute_force(qbf, assumed)
    assert solution.value == value, label
    assert not solution.warnings, label  # the others would hide a contender that failed
    quantifier, block = qbf.prefix.outermost()
    if value == (quantifier == "e"):
        assert sorted(map(abs, solution.assignment)) == sorted(block), label
        assert set(assumed) <= set(solution.assignment), label
        assert brute_force(qbf, solution.assignment) == value, label
    else:
        assert solution.assignment == [], label
