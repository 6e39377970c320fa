"""Small files are answered before most of the package is imported."""

import os
from pathlib import Path

import pytest
from answers import assert_right
from formulas import INPUTS, guarded_circuit, small, tabled_circuit
from routes import with_trailing_universals

import dualcnf
from dualcnf.cli.shortcut import try_shortcut


def shortcut(path, capfd):
    """The exit code and the output, or None."""
    try:
        try_shortcut([str(path)], comment=True)
    except SystemExit as end:
        return end.code, capfd.readouterr().out
    assert not capfd.readouterr().out
    return None


def test_answers_are_right(tmp_path, capfd):
    answered = 0
    for seed in range(600):
        qbf = (small, small, guarded_circuit, tabled_circuit)[seed % 4](seed)
        qbf = with_trailing_universals(qbf, seed) if seed % 5 == 0 else qbf
        dualcnf.write(qbf, path := tmp_path / "in.qdimacs")
        if found := shortcut(path, capfd):
            full = dualcnf.solve(path, engine="qdpllp", simplify=False)
            lines, answered = found[1].splitlines(), answered + 1
            assert (found[0], lines[:2]) == (10 if full.value else 20, str(full).splitlines()[:2])
            moves = [int(line.split()[1]) for line in lines[2:]]
            assert_right(qbf, type(full)(**vars(full) | {"assignment": moves}), seed)
    assert answered > 300


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("path", sorted(INPUTS.glob("*")), ids=lambda path: path.name)
def test_odd_files_get_the_full_answer_or_none(path, capfd):
    if found := shortcut(path, capfd):
        assert found[1] == f"{dualcnf.solve(path, engine='qdpllp', simplify=False)}\n"


def test_it_imports_little(cli):
    path = Path(__file__).parents[2] / "data/parity-8.qdimacs"
    run = cli("solve", path, "--qdo", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert run.stdout.startswith("s cnf 1 25 64\n") and run.returncode == 10
    assert "_dualcnf" in imported and not imported & {"click", "dataclasses"}
