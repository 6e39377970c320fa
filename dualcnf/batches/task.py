"""One file under one mode: its outputs, and its row."""

import os
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import dualcnf
from dualcnf.batches.supervisor import Ending, Limits
from dualcnf.batches.walk import MODE_MARK, Found
from dualcnf.batches.workers import Workers
from dualcnf.formats.files import read
from dualcnf.recovery.reconstruct import reconstruct
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.reports.folder import save, suffixes
from dualcnf.reports.rows import Row, figures
from dualcnf.solving.solve import solve

_MISHAPS = ("killed", "error")  # these may go better next time


class Settings(NamedTuple):
    folder: str
    complete: bool
    emit: tuple[str, ...]
    ignore_header: bool
    engine: str | None  # None if there is no solving
    simplify: bool
    limits: Limits


@dataclass(frozen=True)
class Task:
    found: Found
    digest: str | None  # of the input's bytes
    mode: str
    settings: Settings

    @property
    def key(self) -> str:
        """Its outputs, without their suffixes."""
        return self.found.place + ("" if self.mode == DEFAULT_GROUPS else MODE_MARK + self.mode)

    @property
    def base(self) -> str:
        return os.path.join(self.settings.folder, self.key)

    @property
    def fingerprint(self) -> object:
        _, complete, emit, ignore_header, engine, simplify, _ = self.settings
        options = complete, emit, ignore_header, engine, engine and simplify
        return dualcnf.__version__, self.found.name, self.found.family, self.digest, *options

    def stands(self, row: Row) -> bool:
        """Whether an earlier row with the same fingerprint is what a new run would give."""
        limits = self.settings.limits
        if row["status"] in _MISHAPS or self.digest is None:
            return False
        if "dcnf" in row and not all(
            os.path.isfile(self.base + suffix) for suffix in suffixes(self.settings.emit)
        ):
            return False
        before = Limits(*row["limits"])
        if row["status"] == "timeout":
            return before.seconds == limits.seconds
        if row["status"] == "memory":
            return before.mebibytes == limits.mebibytes
        seconds = max(row.get("reconstruct_seconds", 0), row.get("solve_seconds", 0))
        within = seconds <= limits.seconds and row["mebibytes"] <= limits.mebibytes
        return within or before == limits

    def row(self, ending: Ending) -> Row:
        return {
            "file": self.found.name,
            "family": self.found.family,
            "recover": self.mode,
            "status": ending.status,
            "cause": ending.cause.replace(self.found.path, self.found.name),
            "mebibytes": round(ending.mebibytes, 1),
            "limits": self.settings.limits,
        }

    def run(self, workers: Workers) -> Row:
        limits = self.settings.limits
        modules = ["pysat.solvers"] * bool(self.settings.engine or "semantic" in self.mode)
        modules += ["dualcnf.reports.formula"] * ("html" in self.settings.emit)
        first = workers.run(partial(_reconstruct, self), limits, modules)
        if first.status != "ok":
            return self.row(first)
        made: Row = first.value | {"dcnf": self.key + ".dcnf", "reconstruct_seconds": first.seconds}
        if self.settings.engine is None:
            return self.row(first) | made
        second = workers.run(partial(_solve, self, self.settings.engine), limits, modules)
        row = self.row(second._replace(mebibytes=max(first.mebibytes, second.mebibytes)))
        return (
            row
            | made
            | {"answer": "unknown", "solve_seconds": second.seconds, **(second.value or {})}
        )


def _reconstruct(task: Task) -> Row:
    formula = read(task.found.path, ignore_header=task.settings.ignore_header)
    result = reconstruct(formula, recover=task.mode, complete=task.settings.complete)
    folder, name = os.path.split(task.base)
    return figures(save(result, folder, name=name, emit=task.settings.emit))


def _solve(task: Task, engine: str) -> Row:
    solution = solve(
        task.found.path,
        engine=engine,
        recover=task.mode,
        simplify=task.settings.simplify,
        jobs=1,
        memory=task.settings.limits.mebibytes,
        ignore_header=task.settings.ignore_header,
    )
    if solution.value is None:
        raise MemoryError  # it had no time limit of its own
    return {"answer": solution.answer, "engine": solution.engine}
