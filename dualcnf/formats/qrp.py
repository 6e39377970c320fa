"""QRP proofs, as text or binary. The grammars are in `native/checking/`."""

from typing import NamedTuple

from dualcnf import native
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.qbf import Qbf
from dualcnf.formats.attachment import attach_as_comments, read_from_comments
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source


class QrpFile(NamedTuple):
    steps: native.Qrp
    dcnf: Dcnf | None


def read_qrp(source: Source) -> QrpFile:
    dcnf = read_from_comments(source)
    scanner = native.QrpScanner()
    with source.scanning():
        for chunk in source.chunks:
            scanner.feed(chunk)
        return QrpFile(scanner.finish(), dcnf)


def write_qrp(
    refutation: native.Refutation, refuted: Qbf, dcnf: Dcnf | None, write: Write, *, binary: bool
) -> None:
    if dcnf:
        attach_as_comments(dcnf, write)
    refutation.print_qrp(write, refuted.prefix.flat, len(refuted.clauses), binary=binary)
