"""What a worker does with one cube."""

from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.circuit import Circuit, Labels, with_units
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin
from dualcnf.core.rows import Rows
from dualcnf.core.solution import Solve
from dualcnf.solving.cubes.tree import Answer


class Task(NamedTuple):
    """It pickles, and is the same for all cubes."""

    circuit: Circuit
    solve: Solve
    arguments: dict[str, Any]

    @classmethod
    def of(cls, circuit: native.Circuit, solve: Solve, arguments: dict[str, Any]) -> "Task":
        last = native.largest_variable(circuit.prefix)
        gates = Rows(circuit.list_gates(last))
        inputs, labels = Prefix._wrap(circuit.prefix), Labels({}, [], {}, {})
        whole = Circuit(inputs, gates, last + len(gates), labels, Origin(None, 0, 0))
        return cls(whole, solve, arguments)

    def run(self, cube: list[int], seconds: float) -> Answer | None:
        """None if the time or the memory was too little."""
        circuit = with_units(self.circuit, cube)
        found = self.solve(circuit, timeout=seconds, **self.arguments)
        if (
            found.value is None
            or found.reason
            or (self.arguments["strategy"] and not found.strategy)
        ):
            return None
        return Answer(found.value, found.assignment, found.strategy)
