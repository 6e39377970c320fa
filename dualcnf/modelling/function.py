"""A circuit from a file, as a function on a builder's expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from typing import NamedTuple

from dualcnf.core.arguments import items
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.formats.netlist import Netlist
from dualcnf.modelling.expression import Expression, Operand, bit_of, word_of
from dualcnf.modelling.network import FALSE, TRUE, Network

Replacement = Callable[..., Operand]

_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


class Gate(NamedTuple):
    """A gate of a `Function`: its number in the file, "and", "or", "xor" or "ite", and operands.

    An operand is the number of an input, a latch or a gate, and is negative if it is negated.
    """

    number: int
    kind: str
    operands: tuple[int, ...]


class Function:
    """From `Builder.load`. Called with its inputs' bits in order, it gives a vector of its outputs.

    A vector stands for as many inputs as it has bits. `inputs`, `outputs` and `latches` are names.
    """

    def __init__(self, network: Network, netlist: Netlist) -> None:
        self._network, self._netlist = network, netlist
        self._replaced: dict[int, Replacement] = {}
        self.inputs = list(netlist.inputs.values())
        self.outputs = [name for name, _ in netlist.outputs]
        self.latches = [latch.name for latch in netlist.latches]

    @property
    def gates(self) -> list[Gate]:
        """Those that an output or a latch needs, each after its operands."""
        rows = (row for row in self._netlist.gates if row[1] != self._netlist.false)
        return [Gate(number, _KINDS[kind], tuple(operands)) for kind, number, *operands in rows]

    def replace(self, gates: Mapping[Gate, Replacement] | Mapping[int, Replacement]) -> Function:
        """A copy in which each of these gates is what its function makes of its operands."""
        if not isinstance(gates, Mapping) or not all(map(callable, gates.values())):
            raise InputError("expected a mapping from gates to functions of their operands")
        new = {g.number if isinstance(g, Gate) else g: make for g, make in gates.items()}
        for number in new.keys() - {gate.number for gate in self.gates}:
            raise InputError(f"there is no gate {number!r}")
        result = copy(self)
        result._replaced = self._replaced | new
        return result

    def __call__(self, *inputs: Operand) -> Expression:
        if self.latches:
            raise InputError("this circuit has latches; call its unroll or step")
        return self.step(Expression(self._network, ()), *inputs)[0]

    def step(self, state: Operand, *inputs: Operand) -> tuple[Expression, Expression]:
        """The outputs and the next state. A state has a bit for each latch."""
        network, netlist = self._network, self._netlist
        bits = [bit for each in inputs for bit in word_of(network, each).bits]
        if len(bits) != len(self.inputs):
            raise InputError(f"the circuit has {len(self.inputs):,} inputs, not {len(bits):,}")
        word, size = word_of(network, state), len(self.latches)
        if word.width != size and (isinstance(state, Expression) or word.width > size):
            raise InputError(f"the circuit has {size:,} latches, not {word.width:,}")
        values = dict(zip(netlist.inputs, bits, strict=True))
        values |= zip((latch.number for latch in netlist.latches), word.fitted(size), strict=True)

        def of(literal: int) -> int:
            return values[literal] if literal > 0 else -values[-literal]

        for kind, number, *literals in paced(netlist.gates):
            operands = list(map(of, literals))
            if make := self._replaced.get(number):
                values[number] = bit_of(network, make(*Expression(network, operands)))
            elif kind == GATE_KINDS["or"]:
                values[number] = network.any(operands)
            else:
                values[number] = network.make(kind, operands)
        outputs = [of(literal) for _, literal in netlist.outputs]
        following = [of(latch.following) for latch in netlist.latches]
        return Expression(network, outputs), Expression(network, following)

    def unroll(
        self, inputs: Iterable[Operand | Iterable[Operand]], state: Operand | None = None
    ) -> list[Expression]:
        """The outputs of each step, from the inputs of each. It starts in the reset state."""
        if state is None:
            for latch in self._netlist.latches:
                if latch.reset is None:
                    raise InputError(f"the latch {latch.name} has no reset value; give a state")
            resets = [TRUE if latch.reset else FALSE for latch in self._netlist.latches]
            state = Expression(self._network, resets)
        steps = []
        for each in items(inputs, "a list with the inputs of each step"):
            outputs, state = self.step(state, *(each if isinstance(each, Iterable) else [each]))
            steps.append(outputs)
        return steps

    def __repr__(self) -> str:
        latches = f", {len(self.latches):,} latches" * bool(self.latches)
        return f"<Function: {len(self.inputs):,} inputs, {len(self.outputs):,} outputs{latches}>"
