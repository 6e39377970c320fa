"""One file under one mode: its outputs, and its row."""

import os
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import dualcnf
from dualcnf.api.reconstruct import reconstruct
from dualcnf.batches.machine import describe_machine
from dualcnf.batches.supervisor import Ending, Limits
from dualcnf.batches.walk import MODE_MARK, Found
from dualcnf.batches.workers import Workers
from dualcnf.formats.files import read, write
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.reports.folder import save, suffixes
from dualcnf.reports.rows import Row, figures
from dualcnf.solving.solve import EngineName, solve

_CERTIFICATE = ".certificate.aig"
_MISHAPS = ("killed", "error")  # these may go better next time


class Settings(NamedTuple):
    folder: str
    complete: bool
    emit: tuple[str, ...]
    ignore_header: bool
    engine: EngineName | None  # None if there is no solving
    simplify: bool
    limits: Limits
    simplify_dcnf: bool
    certify: bool
    options: dict[str, float]
    chance: bool


def within_limits(row: Row, limits: Limits, seconds: float) -> bool:
    """Whether a run under these limits would end as the row's did."""
    before = Limits(*row["limits"])
    if row["status"] in _MISHAPS:
        return False
    if row["status"] == "timeout":
        return before.seconds == limits.seconds
    if row["status"] == "memory":
        return before.mebibytes == limits.mebibytes
    return before == limits or (seconds <= limits.seconds and row["mebibytes"] <= limits.mebibytes)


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
        _, complete, emit, ignore_header, engine, simplify, _, *later, chance = self.settings
        # The later settings count only where they are set, so that the first release's rows stand.
        options = complete, emit, ignore_header, engine, engine and simplify, *later * any(later)
        options += ("chance",) * chance
        return dualcnf.__version__, self.found.name, self.found.family, self.digest, *options

    def stands(self, row: Row) -> bool:
        """Whether an earlier row with the same fingerprint is what a new run would give."""
        limits, files = self.settings.limits, [self.key + s for s in suffixes(self.settings.emit)]
        files = files * ("dcnf" in row) + [self.key + _CERTIFICATE] * ("check" in row)
        if self.digest is None or not all(
            os.path.isfile(os.path.join(self.settings.folder, file)) for file in files
        ):
            return False
        seconds = max(row.get(f"{step}_seconds", 0) for step in ("reconstruct", "solve", "check"))
        if row.get("check", "valid") not in ("valid", "invalid"):
            row = row | {"status": row["check"]}
        return within_limits(row, limits, seconds)

    def row(self, ending: Ending) -> Row:
        return {
            "file": self.found.name,
            "family": self.found.family,
            "recover": self.mode,
            "status": ending.status,
            "cause": ending.cause.replace(self.found.path, self.found.name),
            "mebibytes": round(ending.mebibytes, 1),
            "limits": self.settings.limits,
            "machine": describe_machine(),
        }

    def run(self, workers: Workers) -> Row:
        limits = self.settings.limits
        modules = ["pysat.solvers"]
        modules += ["dualcnf.reports.formula"] * ("html" in self.settings.emit)
        first = workers.run(partial(_reconstruct, self), limits, modules)
        if first.status != "ok":
            return self.row(first)
        made: Row = first.value | {"dcnf": self.key + ".dcnf", "reconstruct_seconds": first.seconds}
        if self.settings.engine is None:
            return self.row(first) | made
        second = workers.run(partial(_solve, self, self.settings.engine), limits, modules)
        row = self.row(second._replace(mebibytes=max(first.mebibytes, second.mebibytes))) | made
        row |= {"answer": "unknown", "solve_seconds": second.seconds, **(second.value or {})}
        if self.settings.certify and second.status == "ok":
            modules += ["dualcnf.api.check"]
            third = workers.run(partial(_check, self, row["answer"]), limits, modules)
            row |= {"check": third.value or third.status, "check_seconds": third.seconds}
            row["mebibytes"] = max(row["mebibytes"], round(third.mebibytes, 1))
        return row


def _reconstruct(task: Task) -> Row:
    settings = task.settings
    result = reconstruct(
        read(task.found.path, ignore_header=settings.ignore_header),
        recover=task.mode,
        complete=settings.complete,
        simplify=settings.simplify_dcnf,
        chance=settings.chance,
        options=settings.options,
    )
    folder, name = os.path.split(task.base)
    return figures(save(result, folder, name=name, emit=settings.emit))


def _solve(task: Task, engine: EngineName) -> Row:
    settings = task.settings
    solution = solve(
        task.found.path,
        engine=engine,
        recover=task.mode,
        simplify=settings.simplify,
        jobs=1,
        memory=settings.limits.mebibytes,
        strategy=settings.certify,
        options=settings.options,
        ignore_header=settings.ignore_header,
    )
    if solution.value is None or (settings.certify and not solution.strategy):
        raise MemoryError  # it had no time limit of its own
    if solution.strategy:
        write(solution.strategy, task.base + _CERTIFICATE)
    return {"answer": solution.answer, "engine": solution.engine}


def _check(task: Task, answer: str) -> str:
    verdict = dualcnf.check(
        task.found.path,
        task.base + _CERTIFICATE,
        memory=task.settings.limits.mebibytes,
        ignore_header=task.settings.ignore_header,
    )
    return "valid" if verdict and f"is {answer}," in verdict.message else "invalid"
