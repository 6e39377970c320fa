"""What a file's name promises. Inputs are told by content; this is for outputs."""

import os
import warnings
from collections.abc import Sequence

from dualcnf.core.errors import FormatWarning, locate
from dualcnf.formats.compression import split_compression

QDIMACS, QCIR, DCNF = "QDIMACS", "QCIR", "a DCNF"
AIGER, BINARY_AIGER = "AIGER", "binary AIGER"
QRP, BINARY_QRP, FERP, QRAT, DRAT = "QRP", "binary QRP", "FERP", "QRAT", "DRAT"
VERILOG, PYTHON = "Verilog", "Python"
TEXT, DOT, HISTORY = "text", "Graphviz", "a history"

_SUFFIXES = {
    QDIMACS: ".qdimacs .dimacs .cnf .qcnf",
    QCIR: ".qcir",
    DCNF: ".dcnf",
    AIGER: ".aag .aiger .qaiger",
    BINARY_AIGER: ".aig",
    VERILOG: ".v",
    PYTHON: ".py",
    QRP: ".qrp",
    BINARY_QRP: ".bqrp",
    FERP: ".ferp",
    QRAT: ".qrat",
    DRAT: ".drat",
    DOT: ".dot .gv",
}
_FOREIGN = ".lrat .drup .dqdimacs .smt2 .blif .json .csv .html .svg .png .pdf"
_FOREIGN += " .zip .zst .7z .tar .tgz .lz4"
_PROMISES = {suffix: kind for kind, all_of in _SUFFIXES.items() for suffix in all_of.split()}
_PROMISES |= {suffix: suffix[1:].upper() for suffix in _FOREIGN.split()}


def promised(path: str) -> str | None:
    return _PROMISES.get(os.path.splitext(split_compression(path)[0])[1].lower())


def choose_format(path: str, possible: Sequence[str]) -> str:
    """The one that the name promises, or else the first, with a warning if it promises another."""
    wanted = promised(path)
    if wanted and wanted in possible:
        return wanted
    if wanted:
        cause = f"warning: the name promises {wanted}, but the file will be {possible[0]}"
        warnings.warn(locate(cause, path), FormatWarning, stacklevel=3)
    return possible[0]
