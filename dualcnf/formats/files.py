"""Reading and writing formulas, whatever their format."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, cast

from dualcnf import native
from dualcnf.formats.qdimacs import read_qdimacs, write_dcnf, write_qdimacs
from dualcnf.formats.sink import Transaction, Write
from dualcnf.formats.source import Readable, open_source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError
from dualcnf.model.ferp import Ferp
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.strategy import Strategy

Writable = str | os.PathLike[str] | IO[bytes] | IO[str]

BESIDE_PROOF = ".refuted.qdimacs"

_QCIR = re.compile(r"#|(free|exists|forall|output) ?\(|[^ ]+ ?= ?[a-z]+ ?\(")


def read(source: Readable, *, ignore_header: bool = False) -> Qbf | Dcnf:
    """Reads QDIMACS, QCIR or a DCNF from a path, a stream or `"-"`, told apart by content.

    `ignore_header` accepts a QDIMACS file that has no header or looks truncated.
    """
    with open_source(source) as opened:
        if _QCIR.match(" ".join(opened.first_words())):
            from dualcnf.formats.qcir import read_qcir

            return read_qcir(opened)
        return read_qdimacs(opened, ignore_header)


def holds_formula(path: str) -> bool:
    """Whether the file starts as QDIMACS or QCIR does."""
    with suppress(InputError), open_source(path) as opened:
        start = " ".join(opened.first_words())
        return bool(re.match(r"p cnf|# ?qcir|(free|exists|forall|output) ?\(", start))
    return False


def write(value: Qbf | Dcnf | Proof | Strategy, target: Writable, *, style: str = "caqe") -> None:
    """Writes to a path, a stream or `"-"`. Files appear whole or not at all.

    Beside a proof's file goes the formula that it refutes, with `.refuted.qdimacs` added to the
    name. A strategy is AIGER in that `style`, "caqe" or "qbfcert"; a `.aig` path gets binary.
    """
    path = os.fspath(target) if isinstance(target, str | os.PathLike) else ""
    with Transaction() as transaction:
        with _open_target(target, transaction) as put:
            if isinstance(value, Qbf):
                write_qdimacs(value, put)
            elif isinstance(value, Dcnf):
                write_dcnf(value, put)
            elif isinstance(value, Proof):
                _write_proof(value, put)
            else:
                from dualcnf.formats.aiger import write_aiger

                write_aiger(value, put, path.lower().endswith(".aig"), style)
        if isinstance(value, Proof) and transaction.pending:
            with transaction.open(path + BESIDE_PROOF) as put:
                write_qdimacs(_as_refuted(value), put)


def write_text(text: str, target: Writable) -> None:
    with Transaction() as transaction, _open_target(target, transaction) as put:
        put(text.encode())


def as_qbf(formula: Qbf | Dcnf) -> Qbf:
    """For what works on the input that a DCNF came from, and not on the DCNF."""
    if isinstance(formula, Dcnf):
        cause = "this is a DCNF; give the formula that it came from"
        raise InputError(cause, formula._origin.name, 1)
    return formula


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
    if isinstance(target, io.TextIOBase) or hasattr(target, "encoding"):
        text = cast(IO[str], target)
        yield lambda data: text.write(data.decode())
    else:
        yield cast(IO[bytes], target).write
    target.flush()


def _write_proof(proof: Proof, put: Write) -> None:
    from dualcnf.formats import attachment, ferp, qrp

    attachment.attach_dcnf(proof, put)
    if isinstance(proof._refutation, Ferp):
        ferp.write_ferp(proof._refutation, put)
    else:
        qrp.write_qrp(proof._refutation, proof.refuted, put)


def _as_refuted(proof: Proof) -> Qbf:
    """Other checkers look for the very clauses that a proof starts from, and FERP counts them."""
    prefix, clauses = proof.refuted.prefix, proof.refuted.clauses
    if not isinstance(proof._refutation, Ferp):
        return Qbf._wrap(prefix.flat, native.normalise(prefix.flat, clauses.flat))
    place = {abs(v): (index, v > 0) for index, v in enumerate(prefix.flat)}

    def reduce(clause: list[int]) -> list[int]:
        last = max((place[abs(x)] for x in clause if place[abs(x)][1]), default=(-1, True))
        return [x for x in clause if place[abs(x)] <= last or -x in clause]

    return Qbf(prefix, map(reduce, clauses))
