"""Which files a batch takes, and what it writes for them."""

import json
import lzma
import os

import pytest
from batching import library, results
from commands import assert_refused
from oracles import brute_force

import dualcnf


def test_equal_names_never_collide(tmp_path, no_plots):
    names = ["a/x.qdimacs", "b/x.qdimacs", "b/X.cnf", "b/x.qdimacs.cnf", "b/c/y", "b/x@none.cnf"]
    source, out = library(tmp_path / "in", *names), tmp_path / "out"
    (source / "b/x.qdimacs.xz").write_bytes(lzma.compress(b"p cnf 1 1\n1 0\n"))
    (source / "README").write_text("# Notes\n")
    os.mkfifo(source / "pipe.cnf")
    os.symlink(source, source / "a/loop")
    paths = [source, source / "b", source / "a/x.qdimacs"]
    outcome = dualcnf.batch(paths, out, recover=["none", "implications,gates"])
    assert (outcome.files, outcome.statuses, outcome.skipped) == (7, {"ok": 14}, 2)
    rows = results(out)
    assert len({row["dcnf"].casefold() for row in rows}) == 14
    assert [row["dcnf"] for row in rows[:2]] == ["a/x@none.dcnf", "a/x.dcnf"]
    for row in rows:
        expected = dualcnf.reconstruct(dualcnf.read(source / row["file"]), recover=row["recover"])
        assert dualcnf.read(out / row["dcnf"]) == expected.dcnf
        assert os.path.dirname(row["dcnf"]) == os.path.dirname(row["file"]) == row["family"]
        report = json.loads((out / row["dcnf"]).with_suffix(".report.json").read_text())
        assert float(row["recovered_fraction"]) == pytest.approx(report["recovered_fraction"], 1e-5)


def test_a_bad_file_is_one_row(tmp_path, cli):
    source = library(tmp_path / "in", "good.qdimacs", "other.qdimacs")
    (source / "cut.qdimacs").write_text("p cnf 2 2\n1 2 0\n")
    os.symlink("nowhere", source / "link.qdimacs")
    run = cli("batch", "in", "-o", "in/out", "--solve")
    assert run.returncode == 1
    assert run.stderr == "files: 4, rows: 4; 2 failed (2 bad input)\n"
    cut, good, link, other = results(source / "out")
    assert cut["cause"].startswith("cut.qdimacs:") and not cut["dcnf"]
    assert "cannot read" in link["cause"]
    for row in (good, other):
        assert row["answer"] == str(brute_force(dualcnf.read(source / row["file"]))).lower()
    assert {"cactus.pdf", "residual.svg"} <= set(os.listdir(source / "out/plots"))


def test_names_are_no_spreadsheet_formulas(tmp_path, no_plots):
    names = ["=1+1.cnf", "@a/-b.cnf", "x;+1.cnf", "line\nbreak.cnf", os.fsdecode(b"caf\xe9.cnf")]
    assert not dualcnf.batch(library(tmp_path / "in", *names), tmp_path / "out").failed
    rows = results(tmp_path / "out")
    shown = ["'=1+1.cnf", "caf\\udce9.cnf", "line\\nbreak.cnf", "x;'+1.cnf", "'@a/-b.cnf"]
    assert [row["file"] for row in rows] == shown
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing"], "neither a file nor a folder"),
        (["empty"], "no formula"),
        (["in", "--recover", "gate"], "unknown kind"),
        (["in", "--engine", "qdpllp"], "need --solve"),
        (["in", "--timeout", "-1"], "timeout"),
        (["in", "-o", "in"], "mix with the input"),
    ],
)
def test_refusals_write_nothing(tmp_path, cli, arguments, cause):
    library(tmp_path / "in", "x.cnf")
    (tmp_path / "empty").mkdir()
    assert_refused(cli("batch", "-o", "out", *arguments), cause)
    assert not (tmp_path / "out").exists() and os.listdir(tmp_path / "in") == ["x.cnf"]
