"""The file that keeps a run's finished cubes. `docs/parallel.md` has the format."""

from __future__ import annotations

import fcntl
import json
import os
from array import array
from contextlib import suppress
from dataclasses import replace
from typing import IO, Any
from zlib import crc32

from dualcnf.core.arguments import FilePath
from dualcnf.core.errors import InputError
from dualcnf.core.history import digest
from dualcnf.core.rows import buffer
from dualcnf.core.strategy import Strategy
from dualcnf.recovery.structure import Structure
from dualcnf.solving.cubes.tree import Answer, Cube, Known, Split

_STAMP = {"format": "dualcnf-checkpoint", "version": 1}


class Checkpoint:
    def __init__(self, path: FilePath, structure: Structure, certifies: bool) -> None:
        """Reads it, if it is there. It is written from the first `keep` on."""
        self.structure, self.known = structure, Known()
        self._name, self._size = os.fsdecode(path), 0
        self._stream: IO[bytes] | None = None
        try:
            with suppress(FileNotFoundError), open(path, "rb") as file:
                self._read(file, certifies)
        except OSError as error:
            raise InputError(f"cannot read: {error.strerror}", self._name) from None

    def _read(self, file: IO[bytes], certifies: bool) -> None:
        for number, line in enumerate(file, 1):
            checksum, _, text = line.removeprefix(b"\xef\xbb\xbf").strip().partition(b" ")
            whole = checksum.lower() == b"%08x" % crc32(text)
            if not line.endswith(b"\n") and not whole and (number > 1 or _is_head(text)):
                return  # the run was killed as it wrote this
            if line.strip() and not whole:
                cause = "the line is damaged" if number > 1 else "not a dualcnf checkpoint"
                raise InputError(cause, self._name, number)
            try:
                if whole and text:
                    self._take(json.loads(text), certifies) if number > 1 else self._head(text)
            except (KeyError, TypeError, OverflowError, json.JSONDecodeError):
                raise InputError("not a checkpoint's record", self._name, number) from None
            self._size += len(line)

    def _head(self, text: bytes) -> None:
        head, normal = json.loads(text), self.structure.qbf
        if {key: head[key] for key in _STAMP} != _STAMP:
            raise InputError("not a checkpoint of version 1", self._name, 1)
        if head["formula"] != digest(normal) or len(head["owners"]) != len(normal.clauses):
            raise InputError(
                "the checkpoint is of another formula, or other assumptions", self._name
            )
        # The cubes are about these definitions, whatever recovery would find today.
        outputs, owners = buffer(head["outputs"]), buffer(head["owners"])
        self.structure = replace(self.structure, outputs=outputs, owners=owners)

    def _take(self, record: dict[str, Any], certifies: bool) -> None:
        answer = None
        if "value" in record and ("strategy" in record or not certifies):
            answer = Answer(record["value"], record["moves"])
        if answer and certifies:
            inputs, gates, outputs = record["strategy"]
            strategy = Strategy(answer.value, inputs, array("i", gates), dict(outputs))
            answer = answer._replace(strategy=strategy)
        self.known[tuple(record["path"])] = Split(record["implied"], record["variable"]), answer

    def keep(self, cube: Cube) -> None:
        """A cube that was solved, after those that it is a part of."""
        for each in reversed(list(cube.lineage())):
            if each is cube or each.path not in self.known:
                self.known[each.path] = each.split, None
                self._write(_record(each))

    def _write(self, record: dict[str, Any]) -> None:
        stream = self._stream or self._open()
        text = json.dumps(record, separators=(",", ":")).encode()
        stream.write(b"%08x %s\n" % (crc32(text), text))
        stream.flush()

    def _open(self) -> IO[bytes]:
        self._stream = stream = open(self._name, "a+b")  # noqa: SIM115
        try:
            fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError("another run is writing this checkpoint", self._name) from None
        stream.truncate(self._size)
        if not self._size:
            found = self.structure
            definitions = {"outputs": found.outputs.tolist(), "owners": found.owners.tolist()}
            self._write(_STAMP | {"formula": digest(found.qbf)} | definitions)
        elif os.pread(stream.fileno(), 1, self._size - 1) != b"\n":
            stream.write(b"\n")
        return stream

    def close(self) -> None:
        if self._stream:
            self._stream.close()


def _is_head(text: bytes) -> bool:
    return text.startswith(b'{"format":"dualcnf-checkpoint"')


def _record(cube: Cube) -> dict[str, Any]:
    record: dict[str, Any] = {"path": cube.path, **cube.split._asdict()}
    if answer := cube.answer:
        record |= {"value": answer.value, "moves": answer.moves}
    if answer and (own := answer.strategy):
        record["strategy"] = own.inputs, list(own._gates), list(own._outputs.items())
    return record
