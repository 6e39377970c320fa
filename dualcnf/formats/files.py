"""Reading and writing formulas, whatever their format."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, cast

from dualcnf.formats.qdimacs import read_qdimacs, write_dcnf, write_qdimacs
from dualcnf.formats.sink import Write, open_sink
from dualcnf.formats.source import Readable, open_source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError
from dualcnf.model.qbf import Qbf

Writable = str | os.PathLike[str] | IO[bytes] | IO[str]


def read(source: Readable, *, ignore_header: bool = False) -> Qbf | Dcnf:
    """Reads QDIMACS or a DCNF from a path, a stream or `"-"`, told apart by content.

    `ignore_header` accepts a QDIMACS file that has no header or looks truncated.
    """
    with open_source(source) as opened:
        return read_qdimacs(opened, ignore_header)


def write(formula: Qbf | Dcnf, target: Writable) -> None:
    """Writes a formula to a path, a stream or `"-"`. A file appears whole or not at all."""
    with open_target(target) as put:
        if isinstance(formula, Dcnf):
            write_dcnf(formula, put)
        else:
            write_qdimacs(formula, put)


def as_qbf(formula: Qbf | Dcnf) -> Qbf:
    """For what works on the input that a DCNF came from, and not on the DCNF."""
    if isinstance(formula, Dcnf):
        cause = "this is a DCNF; give the formula that it came from"
        raise InputError(cause, formula._origin.name, 1)
    return formula


@contextmanager
def open_target(target: Writable) -> Iterator[Write]:
    if target == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed")
        sys.stdout.flush()
        target = getattr(sys.stdout, "buffer", sys.stdout)
    if isinstance(target, str | os.PathLike):
        with open_sink(target) as put:
            yield put
        return
    if isinstance(target, io.TextIOBase) or hasattr(target, "encoding"):
        text = cast(IO[str], target)
        yield lambda data: text.write(data.decode())
    else:
        yield cast(IO[bytes], target).write
    target.flush()
