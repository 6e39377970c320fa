import pytest
from oracles import brute_force

import dualcnf


@pytest.mark.parametrize("size", range(1, 6))
@pytest.mark.parametrize(
    ("family", "value"),
    [("parity", 1), ("all-equal", 1), ("equality", 0), ("qparity", 0), ("kbkf", 0)],
)
def test_known_values(family, value, size):
    assert brute_force(dualcnf.generate(family, size)) == value
    assert brute_force(dualcnf.generate(family, size, shuffle=True, seed=size)) == value


def test_every_encoding_of_a_circuit_has_its_value():
    values = set()
    for seed in range(60):
        plain = dualcnf.generate("circuit", 9, seed=seed)
        other = dualcnf.generate("circuit", 9, seed=seed, one_sided=True, shuffle=True)
        values.add(value := brute_force(plain))
        assert brute_force(other) == value
        assert len(other.clauses) < len(plain.clauses)
    assert values == {True, False}


def test_seeds():
    first, again, other = (dualcnf.generate("circuit", 50, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("family", "size"), [("nope", 3), ("kbkf", 0), ("kbkf", 10**12)])
def test_bad_requests(family, size):
    with pytest.raises(dualcnf.InputError):
        dualcnf.generate(family, size)
