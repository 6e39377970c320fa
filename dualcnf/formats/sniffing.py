"""A formula's format, told by how it starts."""

import re

from dualcnf.formats import suffixes
from dualcnf.formats.source import Source

_QCIR_START = re.compile(r"(free|exists|forall|depend|output) ?\(|[^ ]+ ?= ?[a-z]+ ?\(")
_QCIR_HEADER = re.compile(rb"(?i)\s*# ?qcir")


def format_of(source: Source) -> str | None:
    words = source.first_words()
    if words[:2] == ["p", "cnf"]:
        return suffixes.QDIMACS
    if _QCIR_HEADER.match(source.comments) or _QCIR_START.match(" ".join(words)):
        return suffixes.QCIR
    return suffixes.AIGER if words[:1] in (["aag"], ["aig"]) else None
