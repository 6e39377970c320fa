"""Other solvers' answers and traces."""

import subprocess
from random import Random

import pytest
from formulas import signed, small
from oracles import brute_force, needs_depqbf, qdimacs

import dualcnf
from dualcnf import InputError

TRUE = b"p cnf 5 4\ne 1 2 0\na 3 0\ne 4 0\n1 3 0\n-2 3 0\n3 4 0\n-3 -4 0\n"
NAMED = b"exists(x, c)\nforall(u)\noutput(g)\nh = or(-c, u)\ng = and(x, h)\n"
TRACING = ["--dep-man=simple", "--traditional-qcdcl", "--no-qbce-dynamic"]


def test_an_answer_is_valid_if_its_moves_keep_it():
    for seed in range(60):
        qbf, random = small(seed), Random(seed)
        quantifier, block = qbf.prefix.outermost()
        claim, moves = quantifier == "e", signed(random, block[: random.randint(0, len(block))])
        text = f"s cnf {claim:d} 0 0\n" + "".join(f"V {move} 0\n" for move in moves)
        assert dualcnf.check(qbf, text.encode()).valid == (brute_force(qbf, moves) == claim), seed


@pytest.mark.parametrize(
    ("formula", "answer", "verdict"),
    [
        (TRUE, "c hello\r\ns cnf 1 5 4\r\nV 1 0\r\nV -2 0\r\nV 5 0\r\nc Satisfiable", "valid"),
        (TRUE, "s cnf 1\nv +1 -2 0", "valid"),
        (TRUE, "s SATISFIABLE\nv 1\nv -2 0", "valid"),
        (TRUE, "SAT", "valid"),
        (TRUE, "r SAT", "valid"),
        (TRUE, "r SAT\nV 1 -2 0", "valid"),
        (TRUE, "V 1 -2 0\nr SAT", "valid"),
        (TRUE, "r UNSAT", "invalid: the formula is true"),
        (TRUE, "s cnf 0 5 4", "invalid: the formula is true"),
        (TRUE, "s cnf 1 5 4\nV 2 0", "invalid: the formula is false with the moves fixed"),
        (TRUE, "s cnf 0 5 4\nV 2 0", "invalid: variable 2 has a 'V' line, but is the loser's"),
        (TRUE, "s cnf 1 5 4\nV 3 0", "invalid: variable 3 has a 'V' line, but is the loser's"),
        (TRUE, "s cnf 1 5 4\nV 1 -1 0", "invalid: variable 1 is both"),
        (TRUE, "s cnf 1 5 4\nV 6 0", "invalid: the formula has no variable 6"),
        (NAMED, "s cnf 1\nV x 0\nV -c 0", "valid"),
        (NAMED, "s qcir 1\nv +x -c", "valid"),
        (NAMED, "s cnf 1\nV c 0", "invalid: the formula is false"),
        (b"exists(7)\noutput(9)\n9 = or(7)", "s cnf 1\nV 1 0", "invalid: the formula has no"),
    ],
)
def test_spellings(formula, answer, verdict):
    assert str(dualcnf.check(formula, answer.encode())).startswith(verdict)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("s cnf -1 5 4", ":1: the answer is unknown"),
        ("V 1 0", "no 's' line"),
        ("s cnf 1 5 4\ns cnf 0 5 4", ":2: this answer contradicts"),
        ("s cnf 1 5 4\nV y 0", ":2: 'y' is no literal"),
        ("s cnf 1 5 4\n1 0", ":2: expected an 's' line"),
        ('{"answer": "true"}', "no solution"),
    ],
)
def test_what_is_no_answer(answer, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.check(TRUE, answer.encode())


@pytest.mark.parametrize("formula", [TRUE, NAMED])
def test_our_own_answers(formula):
    solution = dualcnf.solve(formula, jobs=1)
    for form in (solution, str(solution).encode(), solution.to_json().encode()):
        assert "V lines" in dualcnf.check(formula, form).message
        with pytest.raises(InputError, match="bare answer"):
            dualcnf.extract(formula, form)


@needs_depqbf
@pytest.mark.parametrize("flags", ["", "--trace", "--trace=bqrp"])
@pytest.mark.parametrize("qdo", [[], ["--qdo"]])
def test_what_depqbf_prints(flags, qdo):
    for seed in range(15):
        qbf = small(seed)
        command = ["depqbf", *flags.split(), *qdo, *TRACING]
        output = subprocess.run(command, input=qdimacs(qbf).encode(), capture_output=True).stdout
        verdict = str(dualcnf.check(qbf, output))
        assert verdict.startswith(f"valid: the formula is {str(brute_force(qbf)).lower()}"), seed
        if flags:
            assert dualcnf.check(qbf, dualcnf.extract(qbf, output)), seed


def test_a_certificate_may_name_what_only_the_header_counts():
    formula, copy = (
        b"p cnf 3 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n",
        b"aag 1 1 0 2 0\n2\n2\n0\ni0 1\no0 2\n",
    )
    assert dualcnf.check(formula, copy + b"o1 3\n")
    assert "no variable 4" in dualcnf.check(formula, copy + b"o1 4\n").message
