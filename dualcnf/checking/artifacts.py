"""Opening what users hand in beside a formula, whatever kind it is."""

import io
import re

from dualcnf.core.circuit import numbers_of
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.formats.answer import Answer, read_answer, starts_an_answer
from dualcnf.formats.certificate import read_certificate
from dualcnf.formats.ferp import FerpFile, read_ferp
from dualcnf.formats.files import write
from dualcnf.formats.qdimacs import read_qdimacs
from dualcnf.formats.qrp import QrpFile, read_qrp
from dualcnf.formats.source import Readable, open_source

Artifact = Dcnf | Proof | Strategy | Solution | Report | Readable


def open_artifact(
    given: Artifact, qbf: Qbf
) -> Dcnf | QrpFile | FerpFile | Qrat | Strategy | Answer | Report:
    """A proof goes through its text, so that the checker sees what another checker would."""
    if isinstance(given, Dcnf | Strategy | Report):
        return given
    if isinstance(given, Proof):
        text = io.BytesIO()
        write(given, text)
        text.seek(0)
        given = text
    if isinstance(given, Solution):
        given = given.to_json().encode()
    with open_source(given) as source:
        match words := source.first_words():
            case ["aag" | "aig", *_]:
                return read_certificate(source, numbers_of(qbf))
            case ["p", "qrp" | "bqrp", *_] | ["r", *_] if not starts_an_answer(words):
                return read_qrp(source)
            case ["p", "ferp", *_] | ["x", *_] | ["s", "0" | "1", "x", *_]:
                return read_ferp(source)
            case [_, "0", *_] if re.match(rb"\d+\s+0\s+\S+\s+0", source.first_line):
                return read_ferp(source)  # an empty clause needs no 'x' line
            case [_, *_] if re.fullmatch(rb"([du]\s)?[-\d\s]+(\b0 [a-z].*)?", source.first_line):
                return Qrat(b"".join(source.chunks))
            case ["p", "dcnf", *_]:
                dcnf = read_qdimacs(source, validate=False)
                assert isinstance(dcnf, Dcnf)
                return dcnf
        if re.match(r'{ ?"format" ?: ?"dualcnf-report"', " ".join(words)):
            try:
                return Report.from_json(b"".join(source.chunks))
            except InputError as error:
                raise source.error(error.cause) from None
        cause = "expected a DCNF, a proof, an AIGER certificate or a solver's answer"
        if words[:1] != ["p"]:
            return read_answer(source, numbers_of(qbf), cause)
        raise source.error(cause, source.comments.count(b"\n") + 1)
