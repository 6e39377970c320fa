"""The comments of a DIMACS file: those for model counters, and those that may name a variable."""

import re
from collections.abc import Iterator

from dualcnf.core.qbf import SHOW, Counting

_FACTOR, _WEIGHT = "c MUST MULTIPLY BY", "c p weight"
_START = re.compile(
    rb"(?i)[\r\n][ \t]*c[ \t]+(?:p[ \t]+(?:show|optshow|weight)\b|t[ \t]+p?w?mc\b"
    rb"|(?:ind|w|weights)[ \t]+-?\d|must[ \t]+multiply[ \t]+by)"
)
_LINE = re.compile(_START.pattern + rb"[^\r\n]*(?=[\r\n])")
# A remark may follow the closing 0.
_LIST = re.compile(r"(c p show|c p optshow|c ind)((?: \d{1,10})*?)(?: 0(?: [^\d-].*)?)?")
_NUMBER = r"([-+]?[\d.][-+*/.\de]{0,100000})(?: 0)?"
_COMMENT = re.compile(rb"[\r\n][ \t]*[cC][ \t][^\r\n]{1,500}(?=[\r\n])")
_ENOUGH = 600  # bytes that tell such a line


class CommentReader:
    """Watches the chunks of a file go by. Such a line may stand anywhere, and may be repeated."""

    def __init__(self) -> None:
        self._found, self._all = Counting({}, {}, {}), bytearray()
        self._held = b"\n"  # the last line so far, if it may be one of them
        self._line = 0  # on which that starts, less one

    def feed(self, chunk: bytes) -> None:
        text, place = self._held + chunk, 0
        if b"c" in text or b"C" in text:
            text = text.replace(b"\xc2\xa0", b" ")
            self._all += b"".join(_COMMENT.findall(text))
            for found in _LINE.finditer(text):
                self._line += text.count(b"\n", place, place := found.start() + 1)
                self._take(" ".join(found[0].decode(errors="replace").lower().split()))
        end = max(text.rfind(b"\n"), text.rfind(b"\r"), 0)
        self._held = text[end:] if len(text) - end < _ENOUGH or _START.match(text, end) else b""
        self._line += text.count(b"\n", place) - self._held.count(b"\n")

    def finish(self) -> tuple[Counting, bytes]:
        """Only `reconstruct` goes on to read the second, for names."""
        self.feed(b"\n")
        return self._found, bytes(self._all)

    def _take(self, text: str) -> None:
        found, line = self._found, self._line
        if listed := _LIST.fullmatch(text):
            found.lists.setdefault(listed[1], []).extend(filter(None, map(int, listed[2].split())))
            found.lines.setdefault("list", line)
        elif weight := re.fullmatch(rf"{_WEIGHT} (-?[1-9]\d{{0,9}}) {_NUMBER}", text):
            found.weights[int(weight[1])] = weight[2]
            found.lines.setdefault("weight", line)
        elif (factor := re.fullmatch(f"{_FACTOR.lower()} {_NUMBER}", text)) and not found.factor:
            found.lines["factor"], self._found = line, found._replace(factor=factor[1])
        else:
            found.lines.setdefault("task" if text.startswith("c t ") else "unreadable", line)


def counting_lines(counting: Counting) -> Iterator[str]:
    if "task" in counting.lines or counting.weights:
        shows = SHOW in counting.lists or "c ind" in counting.lists
        yield f"c t {'p' * shows}{'w' * bool(counting.weights)}mc"
    for words, variables in counting.lists.items():
        yield " ".join([words, *map(str, dict.fromkeys(variables)), "0"])
    yield from (f"{_WEIGHT} {literal} {text} 0" for literal, text in counting.weights.items())
    yield from [f"{_FACTOR} {counting.factor} 0"] * bool(counting.factor)
