"""An output is what its name promises."""

import bz2
import gzip
import lzma
import os
import warnings

import pytest
from formulas import small
from oracles import brute_force

import dualcnf
from dualcnf import FormatWarning, InputError, Qbf

UNPACK = {"": bytes, ".gz": gzip.decompress, ".BZ2": bz2.decompress}
UNPACK |= {".xz": lzma.decompress, ".lzma": lzma.decompress}
FORMULAS = {".qdimacs": b"p cnf", ".cnf": b"p cnf", ".QCIR": b"#QCIR", ".aag": b"aag "}
FORMULAS |= {".qaiger": b"aag ", ".aig": b"aig ", ".unknown": b"p cnf", "": b"p cnf"}
ODD = [Qbf([], []), Qbf([], [[]]), Qbf([("a", [1])], []), Qbf([("a", [7])], [[7, -7], [3, 3]])]

pytestmark = pytest.mark.filterwarnings("error::dualcnf.FormatWarning")


def written(value, path, packing, **options):
    dualcnf.write(value, f"{path}{packing}", **options)
    with open(f"{path}{packing}", "rb") as file:
        return UNPACK[packing](file.read())


@pytest.mark.parametrize("suffix", FORMULAS)
def test_formulas_keep_their_value(suffix, tmp_path):
    for qbf, packing in zip([*ODD, *map(small, range(11))], [*UNPACK] * 3, strict=True):
        assert written(qbf, tmp_path / f"x{suffix}", packing).startswith(FORMULAS[suffix])
        again = dualcnf.read(tmp_path / f"x{suffix}{packing}")
        assert dualcnf.solve(again, engine="qdpllp").value == brute_force(qbf)


@pytest.mark.parametrize("packing", UNPACK)
def test_artifacts_stay_valid(packing, tmp_path):
    for qbf in [*ODD, *map(small, range(4))]:
        search, expansion = (
            dualcnf.solve(qbf, engine=engine, proof=True, strategy=True)
            for engine in ("qdpllp", "expansion")
        )
        for name, value, style, mark in [
            ("x.dcnf", dualcnf.reconstruct(qbf).dcnf, "caqe", b"p dcnf "),
            ("x.qrp", search.proof, "caqe", b"p qrp "),
            ("x.bqrp", search.proof, "caqe", b"p bqrp "),
            ("x.ferp", expansion.proof, "caqe", b" 0\n"),
            ("x.aag", search.strategy, "caqe", b"aag "),
            ("x.aig", search.strategy, "caqe", b"aig "),
            ("x.aag", expansion.strategy, "qbfcert", b"aag "),
            ("x.aig", expansion.strategy, "qbfcert", b"aig "),
        ]:
            assert mark in written(value, tmp_path / name, packing, style=style)
            verdict = dualcnf.check(qbf, tmp_path / (name + packing))
            assert verdict and (name == "x.dcnf" or search.answer in verdict.message), (qbf, name)


@pytest.mark.parametrize("name", ["x.dcnf", "x.qrp.gz", "x.smt2", "x.qdimacs.zip", "x.zst"])
def test_another_promise_is_one_warning(name, tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        dualcnf.write(small(1), tmp_path / name)
    assert [(each.category, each.filename) for each in caught] == [(FormatWarning, __file__)]
    assert dualcnf.read(tmp_path / name) == small(1)


def test_the_warning_comes_before_the_file(tmp_path):
    with pytest.raises(FormatWarning):
        dualcnf.write(small(1), tmp_path / "x.qrp")
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize("name", ["", ".", "new/", "new/.", "file/x", "x" * 300])
def test_a_name_that_is_no_file_leaves_nothing(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(OSError):
        dualcnf.write(small(1), name)
    assert os.listdir(tmp_path) == ["file"]


def test_padding_between_streams_loses_nothing():
    head, tail = b"p cnf 1 2\n1 0\n", b"-1 0\n"
    for pack in (gzip.compress, bz2.compress, lzma.compress):
        for padding in (b"", b"\0" * 4, b"\0" * 300_000):
            data = pack(head) + padding + pack(tail) + padding
            assert len(dualcnf.read(data, ignore_header=True).clauses) == 2
        for damaged in (pack(head) + pack(tail)[:-3], pack(head) + b"?" + pack(tail)):
            with pytest.raises(InputError, match="compressed"):
                dualcnf.read(damaged, ignore_header=True)
