"""The file that keeps a run's finished cubes. `docs/parallel.md` has the format."""

from __future__ import annotations

import fcntl
import json
import os
import re
from array import array
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import IO, Any
from zlib import crc32

from dualcnf.core.arguments import FilePath
from dualcnf.core.errors import InputError, locate
from dualcnf.core.history import digest
from dualcnf.core.rows import buffer
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job
from dualcnf.recovery.structure import Structure
from dualcnf.solving.cubes.tree import Answer, Cube, Known, Split

_STAMP = {"format": "dualcnf-checkpoint", "version": 1}


class Checkpoint:
    """It is locked from before it is read, so no other run's lines can be in between."""

    def __init__(self, path: FilePath, structure: Structure, job: Job) -> None:
        self.structure, self.known = structure, Known()
        self._name, self._size, self._warnings = os.fsdecode(path), 0, job.warnings
        self._may_write, self._has_written = True, False
        try:
            self._file = open(path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot open: {error.strerror}", self._name) from None
        with ExitStack() as stack:
            stack.callback(self.close)
            try:
                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise InputError("another run is using this checkpoint", self._name) from None
            if os.fstat(self._file.fileno()).st_size:
                self._file.seek(0)
                self._read(self._file, job.certifies)
            stack.pop_all()

    def _read(self, file: IO[bytes], certifies: bool) -> None:
        for number, line in enumerate(file, 1):
            checksum, _, text = line.decode("utf-8-sig", "replace").strip().partition(" ")
            whole = checksum.lower() == f"{crc32(text.encode()):08x}"
            if not line.endswith(b"\n") and not whole and (number > 1 or _is_head(line)):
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

    def _head(self, text: str) -> None:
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
        """A cube that was solved, after those that it is a part of. The run outlasts a failure."""
        try:
            for each in reversed(list(cube.lineage())):
                if self._may_write and (each is cube or each.path not in self.known):
                    self.known[each.path] = each.split, None
                    self._write(_record(each))
        except OSError as error:
            self._may_write = False
            self._warnings.append(locate(f"no more cubes are kept: {error.strerror}", self._name))

    def _write(self, record: dict[str, Any]) -> None:
        if not self._has_written:
            self._has_written = True
            self._begin()
        text = json.dumps(record, separators=(",", ":")).encode()
        self._file.write(b"%08x %s\n" % (crc32(text), text))
        self._file.flush()

    def _begin(self) -> None:
        if os.fstat(self._file.fileno()).st_size > self._size:  # an unfinished last line
            self._file.truncate(self._size)
        if not self._size:
            found = self.structure
            definitions = {"outputs": found.outputs.tolist(), "owners": found.owners.tolist()}
            self._write(_STAMP | {"formula": digest(found.qbf)} | definitions)
        elif os.pread(self._file.fileno(), 1, self._size - 1) != b"\n":
            self._file.write(b"\n")

    def close(self) -> None:
        with suppress(OSError):  # `keep` has told of it
            self._file.close()


def _is_head(line: bytes) -> bool:
    """Or as much of one as a full disk has taken."""
    start = b' {"format":"dualcnf-checkpoint"'
    return bool(re.match(rb"[0-9a-f]{1,8}( |$)", line)) and start.startswith(line[8:][: len(start)])


def _record(cube: Cube) -> dict[str, Any]:
    record: dict[str, Any] = {"path": cube.path, **cube.split._asdict()}
    if answer := cube.answer:
        record |= {"value": answer.value, "moves": answer.moves}
    if answer and (own := answer.strategy):
        record["strategy"] = own.inputs, list(own._gates), list(own._outputs.items())
    return record
