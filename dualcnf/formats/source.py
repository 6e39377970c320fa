"""The one way to open an input: a path, stdin or a stream, compressed or not, in any UTF."""

from __future__ import annotations

import codecs
import io
import os
import re
import select
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from itertools import chain
from typing import IO, Any

from dualcnf import native
from dualcnf.model.errors import InputError

Readable = str | os.PathLike[str] | IO[bytes] | IO[str]

MAX_BYTES = 4 << 30  # so fewer than 2^31 literals, which the kernels count in 32 bits
MAX_EXPANSION = 500  # real formulas compress 5 to 50 times
FREE_BYTES = 256 << 20  # below this, any expansion passes

_CHUNK = 1 << 18
_COMMENTS = re.compile(rb"(?:\s*[cC][^\r\n]*[\r\n])*\s*([cC][^\r\n]*)?")
_ENOUGH = 64  # bytes that tell a format
_FOREVER = 1e8  # seconds
_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\0": "lzma", b"]\0\0": "lzma"}
_ARCHIVES = {b"PK\3\4": "a zip", b"\x28\xb5\x2f\xfd": "a zstd", b"7z\xbc\xaf": "a 7z"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Source:
    """An input as chunks of bytes in which ASCII is ASCII."""

    def __init__(self, name: str, chunks: Iterator[bytes]) -> None:
        self.name = name
        self.chunks = chain([next(chunks, b"").removeprefix(codecs.BOM_UTF8)], chunks)
        self.comments = b""  # what first_words() passed over

    def first_words(self) -> list[str]:
        """The start of the first line that is no comment, in lower case. It stays to be read."""
        passed, line, inside = [], b"", False
        for chunk in self.chunks:
            line += chunk
            # A "c" in front lets the pattern take up a comment that an earlier chunk began.
            skipped = _COMMENTS.match(b"c" * inside + line)
            assert skipped
            end = skipped.end() - inside
            passed.append(line[:end])
            line, inside = line[end:], skipped[1] is not None
            if len(line) > _ENOUGH:
                break
        self.comments = b"".join(passed)
        self.chunks = chain([self.comments, line], self.chunks)
        return line[:_ENOUGH].decode(errors="replace").lower().split()

    @contextmanager
    def scanning(self) -> Iterator[None]:
        """Gives a kernel's syntax error this source's name."""
        try:
            yield
        except native.ScanError as error:
            raise self.error(error.args[1], error.args[0]) from None

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.name, line)


@contextmanager
def open_source(given: Readable) -> Iterator[Source]:
    """`-` is standard input. A stream stays open."""
    with ExitStack() as stack:
        stream: IO[Any]
        if not isinstance(given, str | os.PathLike):
            label = getattr(given, "name", None)
            name, stream = label if isinstance(label, str) else "<stream>", given
        elif given == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed")
            name, stream = "<stdin>", sys.stdin.buffer
        else:
            name = os.fspath(given)
            try:
                stream = stack.enter_context(open(name, "rb"))
            except OSError as error:
                raise InputError(f"cannot read: {error.strerror}", name) from None
            if os.fstat(stream.fileno()).st_size > MAX_BYTES:
                raise InputError(f"larger than the limit of {MAX_BYTES >> 30} GiB", name)
        yield Source(name, _transcode(_unpack(_Counted(stream), name)))


class _Counted(io.RawIOBase):
    """Reads bytes from any stream, counts them, and knows the first few in advance."""

    def __init__(self, stream: IO[Any]) -> None:
        self._stream = stream
        self._held = b""
        self.count = 0

    def start(self) -> bytes:
        while len(self._held) < 8 and (more := self._fetch(_CHUNK)):
            self._held += more
        return self._held

    def read(self, size: int = -1) -> bytes:
        size = _CHUNK if size < 0 else size
        self._held = self._held or self._fetch(size)
        data, self._held = self._held[:size], self._held[size:]
        self.count += len(data)
        return data

    def _fetch(self, size: int) -> bytes:
        data = self._read_in_time(size)
        return data.encode(errors="replace") if isinstance(data, str) else bytes(data)

    def _read_in_time(self, size: int) -> Any:
        """Under a time limit, a silent pipe is not waited on past it."""
        stream, left = self._stream, native.seconds_left()
        if left > _FOREVER or not isinstance(stream, io.BufferedReader):
            return stream.read(size)
        with suppress(io.UnsupportedOperation):
            if not select.select([stream], [], [], max(left, 0))[0]:
                raise native.OutOfTime
        return stream.read1(size)


def _unpack(raw: _Counted, name: str) -> Iterator[bytes]:
    stream: Any = raw
    total = lines = 0
    try:
        start = raw.start()
        for magic, kind in _ARCHIVES.items():
            if start.startswith(magic):
                raise InputError(f"{kind} archive: unpack it, or use gz, bz2 or xz", name, 1)
        for magic, module in _COMPRESSIONS.items():
            if start.startswith(magic):
                stream = import_module(module).open(raw)
        while chunk := stream.read(_CHUNK):
            total += len(chunk)
            if total > MAX_BYTES:
                raise InputError(f"more text than the limit of {MAX_BYTES >> 30} GiB", name)
            if total > max(FREE_BYTES, MAX_EXPANSION * raw.count):
                cause = f"expands past the limit of {MAX_EXPANSION} times its size"
                raise InputError(f"{cause}; if it is a formula, decompress it first", name)
            lines += chunk.count(b"\n") if stream is not raw else 0
            yield chunk
    except (InputError, MemoryError, native.OutOfTime):
        raise
    except EOFError:
        cause = "the compressed stream ends early; the file is truncated"
        raise InputError(cause, name, lines + 1) from None
    except Exception as error:  # each decompressor has an error type of its own
        if stream is not raw:
            raise InputError(f"damaged compressed data: {error}", name, lines + 1) from None
        if isinstance(error, OSError | UnicodeError):
            raise InputError(f"cannot read: {error}", name) from None
        raise


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of the first two characters tell.
    zeros = "".join("0" if byte == 0 else "x" for byte in start[:4])
    return {"x0x0": "utf-16-le", "0x0x": "utf-16-be"}.get(zeros)


def _transcode(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    encoding = _wide_encoding(first)
    whole: Iterable[bytes] = chain([first], chunks)
    if encoding:
        whole = (text.encode() for text in codecs.iterdecode(whole, encoding, "replace"))
    yield from whole
