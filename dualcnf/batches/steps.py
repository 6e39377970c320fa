"""One step on one file: in a process of its own, under the batch's limits."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from dualcnf.batches.machine import describe_machine
from dualcnf.batches.walk import Found
from dualcnf.core.errors import InputError, printable
from dualcnf.core.limits import OutOfTime
from dualcnf.core.pool import Died, Ending, call
from dualcnf.reports.rows import Row

_MISHAPS = ("killed", "error")  # these may go better next time


class Limits(NamedTuple):
    seconds: float
    mebibytes: float

    def run(self, step: Callable[[], object], listen: Callable[[Any], object] = id) -> Ending:
        def quietly() -> object:
            warnings.simplefilter("ignore")
            return step()

        return call(quietly, self.seconds, self.mebibytes, listen)

    def describe(self, ending: Ending) -> tuple[str, str]:
        """Its status, and the cause of any but "ok"."""
        match ending.error:
            case None:
                return "ok", ""
            case OutOfTime():
                return "timeout", f"out of time after {self.seconds:g} s"
            case MemoryError():
                return "memory", f"out of memory at {self.mebibytes:g} MiB"
        kinds = {InputError: "bad input", Died: "killed"}
        status = next((kinds[k] for k in kinds if isinstance(ending.error, k)), "error")
        return status, printable(str(ending.error))

    def allow(self, row: Row, seconds: float) -> bool:
        """Whether a run under these limits would end as the row's did."""
        before = Limits(*row["limits"])
        if row["status"] in _MISHAPS:
            return False
        if row["status"] == "timeout":
            return before.seconds == self.seconds
        if row["status"] == "memory":
            return before.mebibytes == self.mebibytes
        return before == self or (seconds <= self.seconds and row["mebibytes"] <= self.mebibytes)


def ended(ending: Ending, found: Found, limits: Limits) -> Row:
    """What every row has."""
    status, cause = limits.describe(ending)
    return {
        "file": found.name,
        "status": status,
        "cause": cause.replace(found.path, found.name),
        "mebibytes": round(ending.mebibytes, 1),
        "limits": limits,
        "machine": describe_machine(),
    }
