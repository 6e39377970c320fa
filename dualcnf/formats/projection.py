"""The comments in which model counters and samplers find their variables."""

import re
from collections.abc import Iterator

from dualcnf.core.qbf import Projection

SHOW = "c p show"

_START = re.compile(rb"(?i)[\r\n][ \t]*c[ \t]+(p[ \t]+show|ind)")
_LINE = re.compile(_START.pattern + rb"((?:[ \t]+\d{1,10})*)[ \t]*(?=[\r\n])")
_ENOUGH = 64  # bytes that tell such a line


class ProjectionReader:
    """Watches the chunks of a file go by. Such a line may stand anywhere, and may be repeated."""

    def __init__(self) -> None:
        self._found: dict[str, dict[int, None]] = {}
        self._held = b"\n"  # the last line so far, if it may be one of them

    def feed(self, chunk: bytes) -> None:
        if any(mark in part for part in (self._held, chunk) for mark in (b"c", b"C")):
            chunk = (self._held + chunk).replace(b"\xc2\xa0", b" ")
            for kind, numbers in _LINE.findall(chunk):
                variables = self._found.setdefault("c ind" if len(kind) == 3 else SHOW, {})
                variables.update(dict.fromkeys(filter(None, map(int, numbers.split()))))
            self._held = b""
        end = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
        last = chunk[end:] if end >= 0 else self._held + chunk
        self._held = last if len(last) < _ENOUGH or _START.match(last) else b""

    def finish(self) -> Projection:
        self.feed(b"\n")
        return tuple((words, tuple(variables)) for words, variables in self._found.items())


def projection_lines(projection: Projection) -> Iterator[str]:
    return (" ".join([words, *map(str, variables), "0"]) for words, variables in projection)
