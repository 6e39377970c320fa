"""The proof of a true formula carries the DCNF whose dual it refutes, as comments."""

import re

from dualcnf.formats.qdimacs import read_qdimacs, write_dcnf
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.proof import Proof


def attach_dcnf(proof: Proof, write: Write) -> None:
    if proof.value and proof._dcnf:
        write(b"c dualcnf proof, version 1: it refutes the dual of this DCNF\n")
        write_dcnf(
            proof._dcnf,
            lambda text: write(b"".join(b"c dcnf " + line for line in text.splitlines(True))),
        )


def read_attached_dcnf(source: Source) -> Dcnf | None:
    if not re.search(rb"(?i)c[ \t]+dcnf[ \t]+p[ \t]+dcnf", source.comments):
        return None
    # Other comments become blank lines, so that errors name the right line.
    lines = (re.match(rb"(?i)\s*c\s+dcnf\s(.*)", line) for line in source.comments.splitlines())
    text = b"\n".join(found[1] if found else b"" for found in lines)
    dcnf = read_qdimacs(Source(source.name, iter([text])), validate=False)
    return dcnf if isinstance(dcnf, Dcnf) else None
