"""The one way to open an input: a path, stdin, bytes or a stream, compressed or not, in any UTF."""

from __future__ import annotations

import codecs
import io
import json
import os
import re
import select
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain
from typing import IO, Any

from dualcnf import native
from dualcnf.core.errors import InputError
from dualcnf.core.limits import OutOfTime, checkpoint, is_limited
from dualcnf.formats.compression import CHUNK, compression_of, decompress

Readable = str | os.PathLike[str] | bytes | bytearray | IO[bytes] | IO[str]

MAX_BYTES = 4 << 30  # so fewer than 2^31 literals, which the kernels count in 32 bits
MAX_EXPANSION = 500  # real formulas compress 5 to 50 times
FREE_BYTES = 256 << 20  # below this, any expansion passes

_COMMENTS = re.compile(rb"(?:\s*[cC#][^\r\n]*[\r\n])*\s*([cC#][^\r\n]*)?")
_ENOUGH = 64  # bytes that tell a format
_PATIENCE = 0.05  # seconds on a silent pipe, between checkpoints
_ARCHIVES = {b"PK\3\4": "a zip", b"\x28\xb5\x2f\xfd": "a zstd", b"7z\xbc\xaf": "a 7z"}


class Source:
    """An input as chunks of bytes in which ASCII is ASCII."""

    def __init__(self, name: str, chunks: Iterator[bytes]) -> None:
        self.name = name
        self.chunks = chunks
        self.comments = b""  # what first_words() passed over
        self.first_line = b""  # the start of the one that it stopped at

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
        self.first_line = b"".join(line[:_ENOUGH].splitlines()[:1])
        self.chunks = chain(passed, [line], self.chunks)
        return line[:_ENOUGH].decode(errors="replace").lower().split()

    @contextmanager
    def scanning(self) -> Iterator[None]:
        """Gives a kernel's syntax error this source's name."""
        try:
            yield
        except native.ScanError as error:
            raise self.error(error.args[1], error.args[0]) from None

    @contextmanager
    def at_line(self, line: int) -> Iterator[None]:
        """Gives that place to an error of one who knows nothing of the file."""
        try:
            yield
        except InputError as error:
            raise self.error(error.cause, line) from None

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.name, line)


@contextmanager
def open_source(given: Readable) -> Iterator[Source]:
    """`-` is standard input, and bytes are a file's content. A stream stays open."""
    with ExitStack() as stack:
        stream: IO[Any]
        if isinstance(given, bytes | bytearray | memoryview):
            name, stream = "<stream>", io.BytesIO(given)
        elif given == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed")
            name, stream = "<stdin>", sys.stdin.buffer
        elif isinstance(given, str | os.PathLike):
            name = os.fspath(given)
            try:
                stream = stack.enter_context(open(name, "rb"))
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", error)
                raise InputError(f"cannot read: {cause}", name) from None
            if os.fstat(stream.fileno()).st_size > MAX_BYTES:
                raise InputError(f"larger than the limit of {MAX_BYTES >> 30} GiB", name)
        elif hasattr(given, "read"):
            label = getattr(given, "name", None)
            name, stream = label if isinstance(label, str) else "<stream>", given
        else:
            raise InputError(f"expected a path, bytes or a stream, not {type(given).__name__}")
        yield Source(name, _as_utf8(_unpack(_Raw(stream, name)), name))


class _Raw:
    """The chunks of any stream, counted."""

    def __init__(self, stream: IO[Any], name: str) -> None:
        self._stream, self.name = stream, name
        self.count = 0

    def __iter__(self) -> Iterator[bytes]:
        while data := self._read():
            chunk = data.encode(errors="replace") if isinstance(data, str) else bytes(data)
            self.count += len(chunk)
            yield chunk

    def _read(self) -> Any:
        stream = self._stream
        try:
            if not is_limited() or not isinstance(stream, io.BufferedReader):
                return stream.read(CHUNK)
            # It may have no descriptor to wait on, as a member of a tar file has not.
            with suppress(AttributeError, ValueError):
                while not select.select([stream], [], [], _PATIENCE)[0]:
                    checkpoint()
            return stream.read1(CHUNK)
        except OutOfTime:
            raise
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read: {error}", self.name) from None


def _with_start(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first few bytes, and all the chunks."""
    start = b""
    while len(start) < 8 and (more := next(chunks, None)) is not None:
        start += more
    return start, chain([start], chunks)


def _unpack(raw: _Raw) -> Iterator[bytes]:
    start, chunks = _with_start(iter(raw))
    for magic, kind in _ARCHIVES.items():
        if start.startswith(magic):
            raise InputError(f"{kind} archive: unpack it, or use gz, bz2 or xz", raw.name, 1)
    if compression := compression_of(start):
        chunks = _decompress(chunks, compression, raw.name)
    total = 0
    for chunk in chunks:
        checkpoint()
        total += len(chunk)
        if total > MAX_BYTES:
            raise InputError(f"more text than the limit of {MAX_BYTES >> 30} GiB", raw.name)
        if total > max(FREE_BYTES, MAX_EXPANSION * raw.count):
            cause = f"expands past the limit of {MAX_EXPANSION} times its size"
            raise InputError(f"{cause}; if it is a formula, decompress it first", raw.name)
        yield chunk


def _decompress(chunks: Iterator[bytes], compression: str, name: str) -> Iterator[bytes]:
    line = 1
    try:
        for chunk in decompress(chunks, compression):
            line += chunk.count(b"\n")
            yield chunk
    except (InputError, MemoryError, OutOfTime):
        raise
    except EOFError:
        cause = "the compressed stream ends early; the file is truncated"
        raise InputError(cause, name, line) from None
    except Exception as error:  # each decompressor has an error type of its own
        raise InputError(f"damaged compressed data: {error}", name, line) from None


def _as_utf8(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Bytes that are no UTF-8, as in binary formats, pass through as they are."""
    start, chunks = _with_start(chunks)
    try:
        for text in codecs.iterdecode(chunks, json.detect_encoding(start), "surrogateescape"):
            yield text.encode(errors="surrogateescape")
    except UnicodeError as error:
        raise InputError(f"damaged text: {error}", name) from None


def name_of(given: object) -> str | None:
    """For messages, if it is a file."""
    if not isinstance(given, str | os.PathLike):
        return None
    return "<stdin>" if given == "-" else os.fspath(given)
