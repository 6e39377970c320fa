"""Each file of data/pitfalls gets a wrong answer from the mistake that it names."""

import pytest
from commands import patched, pipe
from formulas import DATA
from oracles import brute_force

import dualcnf
from dualcnf import Qbf
from dualcnf.core.dcnf import without_dual

FILES = sorted((DATA / "pitfalls").glob("*.dcnf"))


def cubes_win(dcnf, cubes):
    """Whether these cubes alone prove the formula true."""
    return not brute_force(Qbf(dcnf.prefix.flipped(), [[-x for x in cube] for cube in cubes]))


def drop_twins(dcnf):
    twins = {definition.twin for definition in dcnf.definitions()}
    return cubes_win(dcnf, [[x for x in cube if abs(x) not in twins] for cube in dcnf.cubes])


def fix_twins(dcnf):
    (twin,) = (definition.twin for definition in dcnf.definitions())
    return all(
        cubes_win(dcnf, [[x for x in c if x != value] for c in dcnf.cubes if -value not in c])
        for value in (twin, -twin)
    )


def cover_with_originals(dcnf):
    return cubes_win(dcnf, [*dcnf.cubes, [clause[0] for clause in dcnf.residual()]])


MISTAKES = {
    "unused-universals": drop_twins,
    "trailing-universals": drop_twins,
    "pure-literals": fix_twins,
    "cover-over-originals": cover_with_originals,
}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_mistake_shows(path):
    dcnf = dualcnf.read(path)
    assert dualcnf.check(without_dual(dcnf), dcnf)
    assert not brute_force(without_dual(dcnf))
    assert dualcnf.solve(dcnf).value is False
    assert MISTAKES[path.stem](dcnf)


@patched
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
@pytest.mark.parametrize("flags", [[], ["--no-fold"], ["--no-fold", "--no-seeding"]])
def test_the_patch_avoids_it(path, flags):
    assert pipe(path.read_text(), "--no-turns", *flags).returncode == 20
