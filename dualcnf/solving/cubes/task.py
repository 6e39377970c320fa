"""What a worker does with one cube."""

from collections.abc import Callable
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS, Circuit, Labels
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.solution import Solve
from dualcnf.solving.cubes.tree import Answer


class Task(NamedTuple):
    """It pickles, and is the same for all cubes."""

    inputs: Prefix
    gates: Rows  # the last is the output
    output: int
    solve: Solve
    arguments: dict[str, Any]

    @classmethod
    def of(cls, circuit: native.Circuit, solve: Solve, arguments: dict[str, Any]) -> "Task":
        last = native.largest_variable(circuit.prefix)
        gates = Rows(circuit.list_gates(last))
        return cls(Prefix._wrap(circuit.prefix), gates, last + len(gates), solve, arguments)

    def run(self, cube: list[int], seconds: float, poll: Callable[[], object]) -> Answer | None:
        """None if the time or the memory was too little. `poll` may raise, to stop it."""
        fixed = set(map(abs, cube))
        inputs = Prefix._wrap(buffer(v for v in self.inputs.flat if abs(v) not in fixed))
        constants = Rows.pack([GATE_KINDS["and" if x > 0 else "or"], abs(x)] for x in cube)
        labels, origin = Labels({}, inputs.outermost()[1], {}, {}), Origin(None, 0, 0)
        circuit = Circuit(inputs, constants.extended(self.gates), self.output, labels, origin)
        found = self.solve(circuit, timeout=seconds, progress=lambda _: poll(), **self.arguments)
        if found.value is None or (self.arguments["strategy"] and not found.strategy):
            return None
        return Answer(found.value, found.assignment, found.strategy)
