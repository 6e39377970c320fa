import pickle

import pytest
from formulas import DATA, INPUTS
from pysat.formula import CNF

import dualcnf
from dualcnf import InputError, Prefix, Qbf, Report


def test_pysat_in_and_out():
    qbf = Qbf([("a", [1]), ("e", [2, 5])], CNF(from_clauses=[[1, 2], [-1, -2]]))
    assert qbf.to_pysat().clauses == [[1, 2], [-1, -2]]
    assert qbf.to_pysat().nv == 5
    assert Qbf([], [[]]).to_pysat().clauses == [[]]


@pytest.mark.parametrize("clause", [[0], [1, 0, 2], [2**31], [-(2**31)], ["1"], [1.5], 7])
def test_bad_literals_are_refused(clause):
    with pytest.raises(InputError):
        Qbf([], [clause])


@pytest.mark.parametrize("blocks", [[("x", [1])], [("a", [-1])], [("a", [1]), ("e", [1])]])
def test_bad_prefixes_are_refused(blocks):
    with pytest.raises(InputError):
        Prefix(blocks)


def test_values_cross_process_boundaries():
    qbf = dualcnf.generate("parity", 3)
    dcnf = dualcnf.reconstruct(qbf).dcnf
    assert pickle.loads(pickle.dumps(qbf)) == qbf
    circuit = dualcnf.read(INPUTS / "names.qcir")
    assert pickle.loads(pickle.dumps(circuit)).names == {1: "req", 2: "ack_1"}
    assert pickle.loads(pickle.dumps(dcnf)).definitions() == dcnf.definitions()
    assert str(pickle.loads(pickle.dumps(InputError("why", "f", 3)))) == "f:3: why"


def test_reports_round_trip():
    report = dualcnf.reconstruct(dualcnf.read(DATA / "parity-8.qdimacs")).report
    assert Report.from_json(report.to_json()) == report


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"format": "dualcnf-report", "version": 99}'])
def test_other_json_is_no_report(text):
    with pytest.raises(InputError):
        Report.from_json(text)
