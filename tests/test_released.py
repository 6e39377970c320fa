"""Files that earlier releases wrote must open whole."""

import json
import shutil
from pathlib import Path

import pytest
from batching import results
from formulas import render

import dualcnf

RELEASED = Path(__file__).parent / "released"


def test_dcnf_version_1():
    dcnf = dualcnf.read(RELEASED / "v1.dcnf")
    assert render(dcnf) == (RELEASED / "v1.dcnf").read_text()
    assert dualcnf.check(dualcnf.read(RELEASED / "v1.qdimacs"), dcnf)


def test_report_version_1():
    stored = (RELEASED / "v1.report.json").read_text()
    opened = json.loads(dualcnf.Report.from_json(stored).to_json())
    assert json.loads(stored).items() <= opened.items()


@pytest.mark.parametrize(
    "name", ["true.qrp", "true.ferp", "true.aag", "false.qrp", "false.ferp", "false.aig"]
)
def test_proofs_and_certificates_version_1(name):
    value = name.partition(".")[0]
    formula = dualcnf.read(RELEASED / f"v1-{value}.qcir")
    assert f"is {value}" in dualcnf.check(formula, RELEASED / f"v1-{name}").message
    assert dualcnf.check(formula, dualcnf.extract(formula, RELEASED / f"v1-{name}"))


def test_version_1_counted_tautologies():
    assert dualcnf.check(RELEASED / "v1-tautology.qdimacs", RELEASED / "v1-tautology.ferp")


@pytest.mark.parametrize("suffix", ["qrp", "bqrp", "ferp"])
@pytest.mark.parametrize("value", ["true", "false"])
def test_proofs_version_2(value, suffix):
    formula, proof = RELEASED / f"v1-{value}.qcir", RELEASED / f"v2-{value}.{suffix}"
    assert str(dualcnf.check(formula, proof)).startswith(f"valid: the formula is {value}")
    assert dualcnf.check(formula, dualcnf.extract(formula, proof))


def test_history_version_1():
    formula, simpler = RELEASED / "v1.qdimacs", RELEASED / "v1-simplified.qdimacs"
    solution = dualcnf.solve(simpler, strategy=True)
    for answer in (solution, solution.strategy):
        assert dualcnf.check(formula, dualcnf.restore(formula, RELEASED / "v1.undo", answer))


def test_batch_version_1(tmp_path, no_plots):
    """Its rows are another version's, so they are run again, with the same results."""
    shutil.copytree(RELEASED / "v1-batch", tmp_path, dirs_exist_ok=True)
    outcome = dualcnf.batch(tmp_path / "in", tmp_path / "out", solve=True, memory=1000)
    assert (outcome.reused, outcome.statuses) == (0, {"bad input": 1, "ok": 1})
    for old, new in zip(results(RELEASED / "v1-batch/out"), results(tmp_path / "out"), strict=True):
        assert all(new[k] == old[k] for k in old if not k.endswith(("seconds", "mebibytes")))
