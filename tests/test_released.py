"""Files that earlier releases wrote must open whole."""

import json
from pathlib import Path

import pytest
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
