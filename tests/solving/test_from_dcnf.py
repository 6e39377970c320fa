"""A DCNF in a file answers for its input, or is refused."""

import re
from pathlib import Path
from random import Random

import pytest
from formulas import guarded_circuit, parse, render, small, tabled_circuit
from oracles import brute_force
from routes import assert_through_dcnf, with_trailing_universals

import dualcnf
from dualcnf import InputError, native
from dualcnf.core.dcnf import without_dual

FAULTS = Path(__file__).parent.parent / "faults"
MAKERS = [small, guarded_circuit, tabled_circuit]


def test_a_clause_of_universals_tells_the_move():
    text = render(dualcnf.reconstruct(FAULTS / "universal-clause.qdimacs").dcnf)
    assert dualcnf.solve(text.encode()).assignment == [1, 2]


def test_moves_models_assumptions_and_certificates():
    for seed in range(120):
        assert_through_dcnf(with_trailing_universals(MAKERS[seed % 4 % 3](seed), seed), seed)


@pytest.mark.parametrize("row", ["1 2", "-1 3", "1 9", "1 -1 2", "x"])
def test_an_unreduced_clause_cannot_change_the_formula(row):
    qbf = dualcnf.Qbf([("e", [1, 2]), ("a", [3])], [[1, 3]])
    text = render(dualcnf.reconstruct(qbf).dcnf)
    assert text.startswith("c dualcnf: unreduced 1 3 0\n")
    with pytest.raises(InputError, match=":1: no clause of the DCNF"):
        parse(text.replace("unreduced 1 3", f"unreduced {row}"))


def test_our_own_files_need_no_full_check():
    quick = 0
    for seed in range(150):
        dcnf = parse(render(dualcnf.reconstruct(small(seed), complete=seed % 2).dcnf))
        quick += native.rederives(dcnf._buffers, without_dual(dcnf).prefix.flat, lambda _: False)
    assert quick > 140


def test_a_damaged_file_gives_an_error_or_the_value_of_its_clauses():
    refused = 0
    for seed in range(400):
        random = Random(seed)
        lines = render(dualcnf.reconstruct(MAKERS[seed % 3](seed), complete=seed % 2).dcnf).split(
            "\n"
        )
        places = [at for at, line in enumerate(lines) if re.match("[gk] -?[1-9]", line)]
        if not places:
            continue
        words = lines[at := random.choice(places)].split()
        place = random.randrange(1, len(words) - 1)
        words[place] = random.choice([str(-int(words[place])), ""])
        damaged = "\n".join([*lines[:at], " ".join(words), *lines[at + 1 :]]).encode()
        try:
            value = dualcnf.solve(damaged, engine="qdpllp", simplify=False).value
        except InputError:
            refused += 1
        else:
            qbf = without_dual(parse(damaged))
            assert dualcnf.check(qbf, damaged) and value == brute_force(qbf), seed
    assert refused > 300
