"""What a worker does with one cube."""

from typing import NamedTuple

from dualcnf import native
from dualcnf.core.circuit import Circuit, with_units
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin
from dualcnf.core.rows import Rows
from dualcnf.recovery.structure import USUAL_GROUPS
from dualcnf.solving.cubes.tree import Answer
from dualcnf.solving.decide import decide, line_up
from dualcnf.solving.method import Method
from dualcnf.solving.status import Status


class Task(NamedTuple):
    """It pickles, and is the same for all cubes."""

    circuit: Circuit
    method: Method
    mebibytes: float
    certifies: bool

    @classmethod
    def of(cls, given: native.Circuit, method: Method, mebibytes: float, certifies: bool) -> "Task":
        last = native.largest_variable(given.prefix)
        gates = Rows(given.list_gates(last))
        inputs, labels = Prefix._wrap(given.prefix), Labels({}, [], {}, {})
        whole = Circuit(inputs, gates, last + len(gates), labels, Origin(None, 0, 0))
        return cls(whole, method._replace(groups=USUAL_GROUPS, jobs=1), mebibytes, certifies)

    def run(self, cube: list[int], seconds: float) -> Answer | None:
        """None if the time or the memory was too little."""
        state = Status(self.method.engine, None)
        with state.running(seconds, self.mebibytes, False, self.certifies) as job:
            line_up(with_units(self.circuit, cube), (), self.method, job, state)
            decide(state, self.method)
        found = state.solution()
        if found.value is None or found.reason or (self.certifies and not found.strategy):
            return None
        return Answer(found.value, found.assignment, found.strategy)
