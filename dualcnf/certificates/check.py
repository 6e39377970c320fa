"""One entry for every kind of artifact."""

from dualcnf.formats.files import as_qbf
from dualcnf.formats.qdimacs import read_qdimacs
from dualcnf.formats.source import Readable, open_source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.qbf import Qbf
from dualcnf.model.verdict import Verdict, Violation


def check(formula: Qbf | Dcnf, artifact: Dcnf | Readable) -> Verdict:
    """Checks a DCNF, or the file that holds it, against the formula that it came from."""
    from dualcnf.certificates.dcnf import check_dcnf

    qbf = as_qbf(formula)
    if not isinstance(artifact, Dcnf):
        artifact = _read_artifact(artifact)
    try:
        return Verdict(True, check_dcnf(qbf, artifact))
    except Violation as violation:
        return Verdict(False, str(violation))


def _read_artifact(given: Readable) -> Dcnf:
    with open_source(given) as source:
        found = read_qdimacs(source, validate=False)
        if not isinstance(found, Dcnf):
            raise source.error("this is a formula; expected a DCNF of the first argument", 1)
        return found
