"""The history file of `docs/history.md`: lines of a tag and numbers, and a checksum."""

import re
import zlib
from array import array
from collections.abc import Iterable, Iterator
from itertools import islice

from dualcnf.core.history import Choice, History, Record, little_endian, stored_step
from dualcnf.core.limits import checkpoint
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Readable, Source, open_source

VERSION = 1

_WIDTH = 1000  # numbers on a line; more go on lines that start with '+'
_HEADER = re.compile(rb"p\s+history\s+(\d{1,9})(?:\s+([0-9a-f]{64}))?", re.IGNORECASE)
# Which tags may follow which.
_NEXT = {"p": "v", "v": "n", "n": "dsqz", "d": "msqz", "m": "z", "s": "i", "i": "g", "g": "o"}
_NEXT |= {"o": "I", "I": "G", "G": "O", "O": "sqz", "q": "x", "x": "sqz", "z": ""}

Field = tuple[str, memoryview]


def write_history(history: History, write: Write) -> None:
    write(f"p history {VERSION} {history._digest}\n".encode())
    checksum = 0
    for tag, numbers in _fields(history):
        checksum = _summed(checksum, tag, numbers)
        for at in range(0, len(numbers) or 1, _WIDTH):
            checkpoint()
            words = map(str, numbers[at : at + _WIDTH].tolist())
            write(" ".join(["+" if at else tag, *words]).encode() + b"\n")
    write(b"z %d\n" % (checksum >> 1))


def _fields(history: History) -> Iterator[Field]:
    yield from zip("vn", (history._prefix, history._numbers), strict=True)
    if history._value is not None:
        yield "d", buffer([history._value])
    if history._moves is not None:
        yield "m", buffer(history._moves)
    for record in history._records:
        if isinstance(record, Choice):
            yield from zip("qx", (record.qbf.prefix.flat, record.qbf.clauses.flat), strict=True)
        else:
            yield "s", buffer([record.largest])
            yield from zip("igoIGO", record.adapter(False) + record.adapter(True), strict=True)


def _summed(checksum: int, tag: str, numbers: Iterable[int]) -> int:
    return zlib.crc32(tag.encode() + little_endian(numbers), checksum)


def read_history(given: Readable) -> History:
    with open_source(given) as source:
        digest, fields = _scan(source)
    try:
        return _assemble(digest, iter(fields))
    except (ValueError, IndexError):
        raise source.error("the history is damaged: its records do not fit together") from None


def _scan(source: Source) -> tuple[str, list[Field]]:
    numbered = enumerate(map(bytes.strip, b"".join(source.chunks).splitlines()), 1)
    lines = ((number, line) for number, line in numbered if line[:1] not in b"cC")
    number, line = next(lines, (1, b""))
    if not (header := _HEADER.match(line)):
        raise source.error("expected 'p history', as simplify --history writes it", number)
    if int(header[1]) != VERSION:
        raise source.error(f"this history has version {int(header[1])}; upgrade dualcnf", number)
    fields, last = list[tuple[str, "array[int]"]](), "p"
    for number, line in lines:
        checkpoint()
        tag, *words = line.decode(errors="replace").split()
        try:
            if tag != "+" or not fields:
                if len(tag) > 1 or tag not in _NEXT[last]:
                    raise ValueError
                fields.append((last := tag, array("i")))
            fields[-1][1].extend(map(int, words))
        except (ValueError, OverflowError):
            raise source.error("the history is damaged or truncated in this line", number) from None
    if last != "z" or not header[2]:
        raise source.error("the history ends early; it is truncated", number)
    checksum = 0
    for tag, numbers in fields[:-1]:
        checksum = _summed(checksum, tag, numbers)
    if fields[-1][1].tolist() != [checksum >> 1]:
        raise source.error("the checksum is wrong; the history is damaged or truncated", number)
    return header[2].decode().lower(), [(tag, memoryview(v).toreadonly()) for tag, v in fields[:-1]]


def _assemble(digest: str, fields: Iterator[Field]) -> History:
    (_, prefix), (_, numbers) = islice(fields, 2)
    _check_formula(prefix, buffer())
    if len(prefix) != len(numbers) or min(numbers, default=1) < 1:
        raise ValueError
    value, moves, records = None, None, list[Record]()
    for tag, first in fields:
        if tag == "d":
            value = bool(first[0])
        elif tag == "m":
            moves = first.tolist()
        elif tag == "q":
            _check_formula(first, clauses := next(fields)[1])
            records.append(Choice(Qbf._wrap(first, clauses)))
        else:
            records.append(stored_step(first[0], (part for _, part in islice(fields, 6))))
    return History(digest, prefix, numbers, records, value, moves)


def _check_formula(prefix: memoryview, clauses: memoryview) -> None:
    """The kernels rely on this much."""
    bound = set(map(abs, prefix))
    if len(bound) < len(prefix) or not bound.isdisjoint((0, 2**31)) or (clauses and clauses[-1]):
        raise ValueError
    if not (bound | {0}).issuperset(map(abs, clauses)):
        raise ValueError
