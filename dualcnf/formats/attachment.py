"""The proof of a true formula carries the DCNF whose dual it refutes, where checkers pass over it.

In QRP that is comments. FERP has none, so there it is `x` lines that declare no variable.
"""

import re
from collections.abc import Iterable

from dualcnf.core.dcnf import Dcnf
from dualcnf.core.limits import paced
from dualcnf.formats.qdimacs import read_qdimacs, write_dcnf
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source

# In FERP, a record's letter becomes a number that no real annotation starts with.
_LETTERS = dict(enumerate([b"p dcnf ", b"a ", b"e ", b"t ", b"g ", b"k ", b""], 2_147_483_641))
_CODES = {letter[:1]: (code, len(letter)) for code, letter in _LETTERS.items()}
_COMMENT = re.compile(rb"(?i)\s*[c#]\s+dcnf\s(.*)")
_DECLARATION = re.compile(rb"(?i)\s*x\s+0\s+0\s+(214748364[1-7])\s+(.*)")


def attach_as_comments(dcnf: Dcnf, write: Write) -> None:
    write(b"# dualcnf proof, version 2: it refutes the dual of this DCNF\n")
    write_dcnf(dcnf, lambda text: write(b"".join(b"# dcnf " + x for x in text.splitlines(True))))


def attach_as_declarations(dcnf: Dcnf, write: Write) -> None:
    def declare(line: bytes) -> bytes:
        code, length = _CODES.get(line[:1], _CODES[b""])
        if line[:1] == b"p":  # a count may be 0, which would end the list, so each is raised by 1
            line, length = b"%d %d %d 0\n" % tuple(int(n) + 1 for n in line.split()[2:]), 0
        return b"x 0 0 %d %s" % (code, line[length:])

    write_dcnf(dcnf, lambda text: write(b"".join(map(declare, text.splitlines(True)))))


def read_from_comments(source: Source) -> Dcnf | None:
    if not re.search(rb"(?i)[c#][ \t]+dcnf[ \t]+p[ \t]+dcnf", source.comments):
        return None
    lines = map(_COMMENT.match, paced(source.comments.splitlines()))
    return _read((found[1] if found else b"" for found in lines), source)


def read_from_declarations(lines: list[bytes], source: Source) -> Dcnf | None:
    def record(found: re.Match[bytes]) -> bytes:
        letter, rest = _LETTERS[int(found[1])], found[2]
        if letter[:1] == b"p":
            counts = (int(word) - 1 for word in re.findall(rb"[1-9][0-9]{0,9}", rest))
            rest = b" ".join(b"%d" % count for count in counts)
        return letter + rest

    records = [record(found) if found else b"" for found in map(_DECLARATION.match, paced(lines))]
    return _read(records, source) if any(each[:1] == b"p" for each in records) else None


def _read(lines: Iterable[bytes], source: Source) -> Dcnf | None:
    """Other lines come as blank ones, so that errors name the right line."""
    dcnf = read_qdimacs(Source(source.name, iter([b"\n".join(lines)])), validate=False)
    return dcnf if isinstance(dcnf, Dcnf) else None
