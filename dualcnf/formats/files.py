"""Reading formulas and writing values, whatever their format."""

import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar, cast, overload

from dualcnf.core.arguments import check_switches
from dualcnf.core.circuit import Circuit
from dualcnf.core.counted import with_its_count
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.ferp import Ferp
from dualcnf.core.history import History
from dualcnf.core.netlist import HasNetlist
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.strategy import Strategy
from dualcnf.formats import suffixes
from dualcnf.formats.qdimacs import read_qdimacs, write_dcnf, write_qdimacs
from dualcnf.formats.sink import Transaction, Write
from dualcnf.formats.sniffing import format_of
from dualcnf.formats.source import Readable, Source, open_source

Formula = Qbf | Dcnf | Readable
Writable = str | os.PathLike[str] | IO[bytes] | IO[str]
_Value = Qbf | Dcnf | Proof | Strategy | History | HasNetlist

BESIDE_PROOF = ".refuted.qdimacs"
STYLES = ("caqe", "qbfcert")
AIGER_FORMATS = (suffixes.AIGER, suffixes.BINARY_AIGER)
STRATEGY_FORMATS = (*AIGER_FORMATS, suffixes.VERILOG, suffixes.PYTHON)
QRP_FORMATS = (suffixes.QRP, suffixes.BINARY_QRP)

_Read = TypeVar("_Read", Qbf, Circuit, Dcnf)
Parameters = int | str | Iterable[str]


@overload
def read(source: Readable, *, exists: Parameters, ignore_header: bool = False) -> Circuit: ...
@overload
def read(source: Readable, *, kind: type[_Read], ignore_header: bool = False) -> _Read: ...
@overload
def read(
    source: Readable, *, exists: Parameters | None = None, ignore_header: bool = False
) -> Qbf | Dcnf: ...
def read(
    source: Readable,
    *,
    kind: type[Any] | None = None,
    exists: Parameters | None = None,
    ignore_header: bool = False,
) -> Any:
    """Reads QDIMACS, QCIR, QAIGER or a DCNF, told apart by content.

    `source` is a path, `"-"`, a stream, or a file's content as bytes. `ignore_header` accepts a
    QDIMACS file that has no header or looks truncated. With a `kind`, such as `Circuit`, any other
    is an error. `exists` is for plain AIGER: so many first inputs, or those of these names, are
    existential, and the others universal.

    >>> read(b"p cnf 2 1\\n1 -2 0\\n").clauses
    [[1, -2]]
    """
    check_switches(ignore_header=ignore_header)
    if kind not in (None, Qbf, Circuit, Dcnf):
        raise InputError("the kind is Qbf, Circuit or Dcnf")
    with open_source(source) as opened:
        found = _read(opened, exists, ignore_header)
        if kind and not isinstance(found, kind):
            raise opened.error(f"this is a {type(found).__name__}, not a {kind.__name__}", 1)
        return found


def _read(opened: Source, exists: Parameters | None, ignore_header: bool) -> Qbf | Dcnf:
    kind = format_of(opened)
    if exists is not None and kind != suffixes.AIGER:
        raise opened.error("only plain AIGER takes a list of existential inputs", 1)
    match kind:
        case suffixes.QCIR:
            from dualcnf.formats.qcir import read_qcir

            return read_qcir(opened)
        case suffixes.AIGER:
            from dualcnf.formats.qaiger import read_parameters, read_qaiger

            return read_qaiger(opened) if exists is None else read_parameters(opened, exists)
    return read_qdimacs(opened, ignore_header)


def load(
    formula: Formula, ignore_header: bool = False, exists: Parameters | None = None
) -> Qbf | Dcnf:
    """For the functions that take a formula or its file."""
    check_switches(ignore_header=ignore_header)
    if isinstance(formula, Qbf | Dcnf):
        if exists is not None:
            raise InputError("only plain AIGER takes a list of existential inputs")
        return formula
    return read(formula, exists=exists, ignore_header=ignore_header)


def load_qbf(
    formula: Formula, ignore_header: bool = False, exists: Parameters | None = None
) -> Qbf:
    """For what works on the input that a DCNF came from, and not on the DCNF."""
    if isinstance(loaded := load(formula, ignore_header, exists), Dcnf):
        cause = "this is a DCNF; give the formula that it came from"
        raise InputError(cause, loaded._origin.name, 1)
    return loaded


def holds_formula(path: str, plain_aiger: bool) -> bool:
    """Whether the file starts as a formula does. AIGER must name a level, or it is a strategy."""
    with suppress(InputError), open_source(path) as opened:
        found = format_of(opened)
        if plain_aiger:
            return found == suffixes.AIGER
        if found == suffixes.AIGER:
            return bool(re.search(rb"i0[ \t]+\d+[ \t]+\S", b"".join(opened.chunks)))
        return found in (suffixes.QDIMACS, suffixes.QCIR)
    return False


def write(
    value: Formula | Proof | Strategy | History | HasNetlist,
    target: Writable,
    *,
    style: str = "caqe",
) -> None:
    """Writes to a path, a stream or `"-"`. Files appear whole or not at all.

    A path's suffixes choose the compression and, where there is a choice, the format: `.qcir`,
    `.aag` or `.aig` for a formula, `.aig`, `.v` or `.py` for a strategy, `.aig` or `.v` for a
    `Function`, `.bqrp` for a proof. A name that promises another format gives a `FormatWarning`.
    Beside a proof's file goes the formula that it refutes, with `.refuted.qdimacs` added to the
    name. `style` is a strategy's, in AIGER: "caqe" or "qbfcert".
    """
    if style not in STYLES:
        raise InputError(f"unknown style {style!r}; choose from {', '.join(STYLES)}")
    value = value if isinstance(value, _Value) else load(value)
    path = os.fspath(target) if isinstance(target, str | os.PathLike) else ""
    kind = suffixes.choose_format(path, _formats_for(value))
    with Transaction() as transaction:
        with _open_target(target, transaction) as put:
            _write_as(kind, value, put, style)
        if isinstance(value, Proof) and transaction.pending:
            from dualcnf.formats.proofs import write_refuted

            with transaction.open(path + BESIDE_PROOF) as put:
                write_refuted(value, put)


def write_with_history(formula: Qbf | Dcnf, target: str, history: History, path: str) -> None:
    """Two files appear together. On a pipe the formula comes second, since `restore` then reads."""
    with Transaction() as transaction:
        if target == "-":
            write(history, path)
        else:
            with transaction.open(path) as put:
                _write_as(suffixes.choose_format(path, _formats_for(history)), history, put, "")
        with _open_target(target, transaction) as put:
            _write_as(suffixes.choose_format(target, _formats_for(formula)), formula, put, "")


def write_text(text: str, target: Writable) -> None:
    with Transaction() as transaction, _open_target(target, transaction) as put:
        put(text.encode())


def _formats_for(value: _Value) -> tuple[str, ...]:
    if isinstance(value, Proof) and isinstance(value._refutation, Qrat):
        is_plain = min(value.refuted.prefix.flat, default=0) >= 0
        return (suffixes.DRAT, suffixes.QRAT) if is_plain else (suffixes.QRAT,)
    if isinstance(value, Proof):
        return (suffixes.FERP,) if isinstance(value._refutation, Ferp) else QRP_FORMATS
    if isinstance(value, History):
        return (suffixes.HISTORY,)
    if isinstance(value, HasNetlist):
        return *AIGER_FORMATS, suffixes.VERILOG
    if isinstance(value, Qbf):
        return suffixes.QDIMACS, suffixes.QCIR, *AIGER_FORMATS
    return (suffixes.DCNF,) if isinstance(value, Dcnf) else STRATEGY_FORMATS


def _write_as(kind: str, value: _Value, put: Write, style: str) -> None:
    binary = kind in (suffixes.BINARY_AIGER, suffixes.BINARY_QRP)
    if isinstance(value, Dcnf):
        write_dcnf(value, put)
    elif isinstance(value, Proof):
        from dualcnf.formats.proofs import write_proof

        write_proof(value, put, binary=binary)
    elif isinstance(value, History):
        from dualcnf.formats.history import write_history

        write_history(value, put)
    elif isinstance(value, Strategy):
        _write_strategy(kind, value, put, style)
    elif isinstance(value, HasNetlist):
        from dualcnf.formats import aiger, verilog

        if kind == suffixes.VERILOG:
            verilog.write_netlist(value._as_netlist(), put)
        else:
            aiger.write_aiger(*aiger.and_inverter(value._as_netlist()), [], put, binary=binary)
    elif kind == suffixes.QDIMACS:
        write_qdimacs(with_its_count(value), put)
    elif kind == suffixes.QCIR:
        from dualcnf.formats.qcir import write_qcir

        write_qcir(value, put)
    else:
        from dualcnf.formats.qaiger import write_qaiger

        write_qaiger(value, put, binary=binary)


def _write_strategy(kind: str, strategy: Strategy, put: Write, style: str) -> None:
    from dualcnf.formats import certificate, python, verilog

    if kind == suffixes.VERILOG:
        verilog.write_strategy(strategy, put)
    elif kind == suffixes.PYTHON:
        python.write_python(strategy, put)
    else:
        binary = kind == suffixes.BINARY_AIGER
        certificate.write_certificate(strategy, put, binary=binary, qbfcert=style == "qbfcert")


@contextmanager
def _open_target(target: Writable, transaction: Transaction) -> Iterator[Write]:
    if target == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed")
        sys.stdout.flush()
        target = getattr(sys.stdout, "buffer", sys.stdout)
    if isinstance(target, str | os.PathLike):
        with transaction.open(target) as put:
            yield put
        return
    if not hasattr(target, "write"):
        raise InputError(f"expected a path or a stream to write to, not {type(target).__name__}")
    if isinstance(target, io.TextIOBase) or hasattr(target, "encoding"):
        text = cast(IO[str], target)
        yield lambda data: text.write(data.decode())
    else:
        yield cast(IO[bytes], target).write
    target.flush()
