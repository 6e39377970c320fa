"""gzip, bzip2, xz and lzma: told by content when read, and by name when written."""

import os
from collections.abc import Iterator
from typing import IO, Any

CHUNK = 1 << 18

_MAGIC = {b"\x1f\x8b": ".gz", b"BZh": ".bz2", b"\xfd7zXZ\0": ".xz", b"]\0\0": ".lzma"}
SUFFIXES = tuple(_MAGIC.values())
_PADDING = b"\0\r\n"  # xz and tape drives put zeros after a stream, and editors a line end


def split_compression(path: str) -> tuple[str, str]:
    """`x.aig.GZ` gives `x.aig` and `.gz`. The second is empty if the name promises none."""
    rest, suffix = os.path.splitext(path)
    return (rest, suffix.lower()) if suffix.lower() in SUFFIXES else (path, "")


def compression_of(start: bytes) -> str:
    return next((suffix for magic, suffix in _MAGIC.items() if start.startswith(magic)), "")


def compressing(file: IO[bytes], suffix: str) -> Any:
    """Closing the result leaves `file` open. The levels favour speed, as proofs can be huge."""
    import bz2
    import gzip
    import lzma

    if suffix == ".gz":
        return gzip.GzipFile("", "wb", 6, file, mtime=0)
    if suffix == ".bz2":
        return bz2.BZ2File(file, "wb")
    container = lzma.FORMAT_XZ if suffix == ".xz" else lzma.FORMAT_ALONE
    return lzma.LZMAFile(file, "wb", format=container, preset=1)


def decompress(chunks: Iterator[bytes], suffix: str) -> Iterator[bytes]:
    """Every stream, one after the other. Raises `EOFError` if the last is cut off.

    The standard library's readers stop in silence at padding or at a damaged stream, and a formula
    that has lost its last clauses may have another value.
    """
    data: bytes | None = b""
    while data is not None:
        if not (data := data.lstrip(_PADDING)):
            data = next(chunks, None)
            continue
        stream = _decompressor(suffix)
        while True:
            text = stream.decompress(data, CHUNK)
            yield text
            if stream.eof:
                break
            data = getattr(stream, "unconsumed_tail", b"")  # zlib alone hands it back
            if not text and not data and not (data := next(chunks, b"")):
                raise EOFError
        data = stream.unused_data


def _decompressor(suffix: str) -> Any:
    if suffix == ".gz":
        import zlib

        return zlib.decompressobj(16 + zlib.MAX_WBITS)
    if suffix == ".bz2":
        import bz2

        return bz2.BZ2Decompressor()
    import lzma

    return lzma.LZMADecompressor()
