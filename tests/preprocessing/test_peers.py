"""What other solvers print, and what they are given."""

from pathlib import Path
from random import Random

import pytest
from answers import assert_right
from formulas import parse
from peers import EACH, assert_through
from simplifications import NOTHING, any_formula, any_options, assert_round_trip, stored

import dualcnf
from dualcnf import InputError

FAULTS = Path(__file__).parent.parent / "faults"
TRUE = b"p cnf 4 4\ne 1 2 0\na 3 0\ne 4 0\n1 3 4 0\n1 3 -4 0\n-2 -3 4 0\n-2 -3 -4 0\n"
FALSE = b"p cnf 3 2\na 1 2 0\ne 3 0\n-1 -2 3 0\n-1 -2 -3 0\n"


def restored(formula, text, options=NOTHING):
    return dualcnf.restore(formula, dualcnf.simplify(formula, options=options).history, text)


@pytest.mark.parametrize(
    ("formula", "text", "moves"),
    [
        (TRUE, (FAULTS / "verdict-in-comment.out").read_bytes(), []),
        (TRUE, (FAULTS / "banner.out").read_bytes(), []),
        (TRUE, (FAULTS / "bare-moves.out").read_bytes(), [1, -2]),
        (TRUE, b"c Config { qdo: true }\ns cnf 1 4 4\nV 1 0\nV -2 0\n\nc Satisfiable\n", [1, -2]),
        (TRUE, b"c pure 1\nV  +1 -2\ns cnf 1\n", [1, -2]),
        (
            FALSE,
            b'SOLVER v2\nProcessing file "f".\n\x1b[33mWarning: \x1b[0mslow\nUNSAT\nV 1 2\n',
            [1, 2],
        ),
        (FALSE, b"UNSAT\n-1 -2 0\n", [1, 2]),
        (FALSE, b"UNSAT\n1 2 0\n", [1, 2]),
    ],
)
def test_each_manner_is_read(formula, text, moves):
    verdict = dualcnf.check(formula, text)
    assert verdict and ("V lines" in verdict.message) == bool(moves)
    solution = restored(formula, text)
    assert (solution.value, solution.assignment) == (formula == TRUE, moves)


def test_bare_moves_that_lose_either_way():
    assert not dualcnf.check(FALSE, b"UNSAT\n1 -2 0\n")
    solution = restored(FALSE, b"UNSAT\n1 -2 0\n")
    assert solution.assignment == [] and "do not win" in solution.warnings[0]


@pytest.mark.parametrize("text", [b"UNKNOWN\n", b"UNDEF\n", b"A banner\nUNKNOWN\n", b"c Unknown\n"])
def test_giving_up(text):
    with pytest.raises(InputError, match="the answer is unknown"):
        dualcnf.check(TRUE, text)
    assert restored(TRUE, text).value is None


@pytest.mark.parametrize("text", [b"", b"UNKNOWN", b"Warning: propositional\n\nV\n", b"s ?\n\xff"])
@pytest.mark.parametrize("formula", [TRUE, FALSE])
def test_a_decided_formula_needs_no_word_from_the_solver(formula, text):
    assert_right(parse(formula), restored(formula, text, None))


def test_a_banner_alone_is_no_answer():
    with pytest.raises(InputError, match="expected a solver's answer"):
        restored(TRUE, b"Processing file\n")


@pytest.mark.parametrize("solver", EACH)
def test_installed_solvers(tmp_path, solver):
    outcomes = {assert_through(solver, any_formula(seed), seed, tmp_path) for seed in range(40)}
    assert "moves" in outcomes


def test_compact_numbers_go_back():
    for seed in range(80):
        qbf, options = any_formula(seed), any_options(Random(seed))
        keep = [abs(qbf.prefix.flat[-1])] * (seed % 2)
        settings = {"options": options, "keep": keep, "circuit": seed % 5 == 0}
        result = assert_round_trip(qbf, seed, compact=True, **settings)
        variables = sorted(map(abs, result.formula.prefix.flat))
        assert variables == list(range(1, len(variables) + 1))


@pytest.mark.parametrize("compact", [False, True])
def test_kept_variables_keep_their_names(tmp_path, compact):
    qbf = dualcnf.read(FAULTS / "named.qcir")
    settings = {"circuit": True, "compact": compact, "options": NOTHING}
    result = dualcnf.simplify(qbf, keep=["beta", "gamma"], **settings)
    dualcnf.write(result.formula, tmp_path / "small.qcir")
    small = dualcnf.read(tmp_path / "small.qcir")
    assert set(small.names.values()) == {"beta", "gamma"}
    solution = dualcnf.solve(small, strategy=True)
    for answer in (solution, solution.strategy, stored(solution.strategy)):
        assert dualcnf.check(qbf, dualcnf.restore(qbf, result.history, answer))


def test_relocation_leaves_the_one_sided_encoding_on():
    qbf = parse(
        "exists(a, b) forall(u) exists(c) output(z) "
        "g = and(a, b) h = or(g, u) k = xor(h, c) z = or(k, g)"
    )
    options = NOTHING | {"pass.circuit": True, "pass.relocate": True}
    formula = dualcnf.simplify(qbf, options=options).formula
    assert dualcnf.reconstruct(formula).report.kinds["implication"]["variables"]


def test_reading_does_not_count_toward_the_timeout(monkeypatch):
    class Slow:
        def read(self, _):
            clock[0] += 100
            return next(chunks, b"")

    clock, chunks = [0], iter([TRUE])
    monkeypatch.setattr("dualcnf.core.limits.monotonic", lambda: clock[0])
    assert dualcnf.simplify(Slow(), timeout=10).value
