"""QRP proofs."""

from typing import NamedTuple

from dualcnf import native
from dualcnf.formats.attachment import read_attached_dcnf
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.qbf import Qbf


class QrpFile(NamedTuple):
    steps: native.Qrp
    dcnf: Dcnf | None


def read_qrp(source: Source) -> QrpFile:
    dcnf = read_attached_dcnf(source)
    scanner = native.QrpScanner()
    with source.scanning():
        for chunk in source.chunks:
            scanner.feed(chunk)
        return QrpFile(scanner.finish(), dcnf)


def write_qrp(refutation: native.Refutation, refuted: Qbf, write: Write) -> None:
    prefix = refuted.prefix.flat
    write(b"p qrp %d %d\n" % (native.largest_variable(prefix), len(refuted.clauses)))
    write(native.print_prefix(prefix))
    refutation.print_qrp(write)
    write(b"r UNSAT\n")
