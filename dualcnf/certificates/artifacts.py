"""Opening what users hand in beside a formula, whatever kind it is."""

import io

from dualcnf.formats.aiger_reader import read_aiger
from dualcnf.formats.ferp import FerpFile, read_ferp
from dualcnf.formats.files import write
from dualcnf.formats.qdimacs import read_qdimacs
from dualcnf.formats.qrp import QrpFile, read_qrp
from dualcnf.formats.source import Readable, open_source
from dualcnf.model.circuit import names_of
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.strategy import Strategy

Artifact = Dcnf | Proof | Strategy | Readable


def open_artifact(given: Artifact, qbf: Qbf) -> Dcnf | QrpFile | FerpFile | Strategy:
    """A proof goes through its text, so that the checker sees what another checker would."""
    if isinstance(given, Dcnf | Strategy):
        return given
    if isinstance(given, Proof):
        text = io.BytesIO()
        write(given, text)
        text.seek(0)
        given = text
    with open_source(given) as source:
        match source.first_words():
            case ["aag" | "aig", *_]:
                return read_aiger(source, names_of(qbf))
            case ["p", "qrp", *_]:
                return read_qrp(source)
            case ["p", "ferp", *_] | ["x", *_] | [_, "0", _, "0", *_]:
                return read_ferp(source)
            case ["p", "dcnf", *_]:
                dcnf = read_qdimacs(source, validate=False)
                assert isinstance(dcnf, Dcnf)
                return dcnf
        line = source.comments.count(b"\n") + 1
        raise source.error("expected a DCNF, a QRP or FERP proof or an AIGER certificate", line)
