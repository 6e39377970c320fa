"""One file under one mode: its outputs, and its row."""

import os
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from time import monotonic
from typing import NamedTuple

from dualcnf.api.check import check
from dualcnf.api.reconstruct import reconstruct
from dualcnf.batches.steps import Limits, ended
from dualcnf.batches.walk import MODE_MARK, Found
from dualcnf.core import version
from dualcnf.core.limits import error_for
from dualcnf.core.pool import Ending, tell
from dualcnf.core.solution import Solution
from dualcnf.formats.files import Formula, Parameters, read, write
from dualcnf.recovery.structure import DEFAULT_GROUPS
from dualcnf.reports.folder import save, suffixes
from dualcnf.reports.rows import Row, figures
from dualcnf.solving.method import EngineName
from dualcnf.solving.solve import solve

_CERTIFICATE = ".certificate.aig"
_VERDICTS = ("valid", "invalid")


class Settings(NamedTuple):
    folder: str
    limits: Limits
    complete: bool
    emit: tuple[str, ...]
    exists: Parameters | None
    ignore_header: bool
    engine: EngineName | None  # None if there is no solving
    simplify: bool
    simplify_dcnf: bool
    certify: bool
    options: dict[str, float]
    chance: bool


@dataclass(frozen=True, eq=False)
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
        return version.VERSION, self.found.name, self.found.family, self.digest, *self.settings[2:]

    def stands(self, row: Row) -> bool:
        """Whether an earlier row with the same fingerprint is what a new run would give."""
        files = suffixes(self.settings.emit) * ("dcnf" in row)
        files += [_CERTIFICATE] * ("check_seconds" in row)
        if self.digest is None or not all(os.path.isfile(self.base + each) for each in files):
            return False
        seconds = max(row.get(f"{step}_seconds", 0) for step in ("reconstruct", "solve", "check"))
        if row.get("check", "valid") not in _VERDICTS:
            row = row | {"status": row["check"]}
        return self.settings.limits.allow(row, seconds)

    def row(self, ending: Ending) -> Row:
        own = {"family": self.found.family, "recover": self.mode}
        return ended(ending, self.found, self.settings.limits) | own

    def run(self) -> Row:
        import_slow_modules(self.settings)
        limits = self.settings.limits
        first = limits.run(self._reconstruct)
        if first.error:
            return self.row(first)
        made: Row = first.value | {"dcnf": self.key + ".dcnf", "reconstruct_seconds": first.seconds}
        made |= {"page": self.key + ".html"} if "html" in self.settings.emit else {}
        if self.settings.engine is None:
            return self.row(first) | made
        early: Row = {}  # the answer, which a limit on its certificate must not take along
        last = limits.run(partial(self._solve, self.settings.engine), early.update)
        made |= {"answer": "unknown", "solve_seconds": last.seconds} | (last.value or early)
        peak, error = max(first.mebibytes, last.mebibytes), None if early else last.error
        if self.settings.certify and not error:
            if not last.error:
                last = limits.run(partial(self._check, made["answer"]))
                made["check_seconds"] = last.seconds
            made["check"] = last.value or limits.describe(last)[0]
        return self.row(Ending(error=error, mebibytes=max(peak, last.mebibytes))) | made

    def _read(self) -> Formula:
        settings = self.settings
        return read(self.found.path, exists=settings.exists, ignore_header=settings.ignore_header)

    def _reconstruct(self) -> Row:
        settings = self.settings
        result = reconstruct(
            self._read(),
            recover=self.mode,
            complete=settings.complete,
            simplify=settings.simplify_dcnf,
            chance=settings.chance,
            options=settings.options,
        )
        folder, name = os.path.split(self.base)
        return figures(save(result, folder, name=name, emit=settings.emit))

    def _solve(self, engine: EngineName) -> Row:
        settings, start, told = self.settings, monotonic(), list[Solution]()

        def answer(solution: Solution) -> Row:
            return {"answer": solution.answer, "engine": solution.engine}

        def announce(solution: Solution) -> None:
            if solution.value is not None and not told:
                told.append(solution)
                tell(answer(solution) | {"solve_seconds": monotonic() - start})

        solution = solve(
            self._read(),
            engine=engine,
            recover=self.mode,
            simplify=settings.simplify,
            jobs=1,
            memory=settings.limits.mebibytes,
            strategy=settings.certify,
            progress=announce,
            options=settings.options,
        )
        announce(solution)
        if solution.value is None or (settings.certify and not solution.strategy):
            raise error_for(solution.reason or "out of memory")
        if solution.strategy:
            write(solution.strategy, self.base + _CERTIFICATE)
        return answer(solution)

    def _check(self, answer: str) -> str:
        verdict = check(
            self._read(), self.base + _CERTIFICATE, memory=self.settings.limits.mebibytes
        )
        return "valid" if verdict and f"is {answer}," in verdict.message else "invalid"


def import_slow_modules(settings: Settings) -> None:
    """Once, and off the clock: the steps' forks inherit them."""
    for module in ["pysat.solvers", *["dualcnf.reports.formula"] * ("html" in settings.emit)]:
        import_module(module)
