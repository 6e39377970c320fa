"""A circuit from a file, as a function on a builder's expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from graphlib import CycleError, TopologicalSorter
from itertools import islice
from typing import NamedTuple

from dualcnf.core.arguments import items
from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.names import spell
from dualcnf.core.netlist import HasNetlist, Netlist, Port, distinct, port_names
from dualcnf.core.rows import Rows
from dualcnf.core.solution import Solution
from dualcnf.formats import suffixes
from dualcnf.formats.aiger import read_aiger
from dualcnf.formats.qcir import read_qcir
from dualcnf.formats.sniffing import format_of
from dualcnf.formats.source import Readable, open_source
from dualcnf.modelling.expression import Expression, Operand, bit_of, word_of
from dualcnf.modelling.network import FALSE, TRUE, Network
from dualcnf.modelling.ports import Outputs, connect
from dualcnf.modelling.quantifiers import substitute

Replacement = Callable[..., Operand]
Inputs = Operand | Iterable[Operand] | Mapping[str, Operand]

_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


class Gate(NamedTuple):
    """A gate of a `Function`: its number in the file, "and", "or", "xor" or "ite", and operands.

    An operand is the number of an input, a latch or a gate, and is negative if it is negated.
    """

    number: int
    kind: str
    operands: tuple[int, ...]


class Function(HasNetlist):
    """From `Builder.load`. Called with its inputs, by name or in order, it gives its outputs.

    `inputs`, `outputs`, `latches` and `constraints` are names, and the bits `x[i]` make a bus `x`.
    In order, a word stands for as many inputs as it has bits. The result is a vector, in which a
    name picks an output or a bus. `write` stores a function as AIGER or Verilog.
    """

    def __init__(self, network: Network, netlist: Netlist) -> None:
        self._network, self._netlist = network, netlist
        self._replaced: dict[int, Replacement] = {}
        self.inputs = port_names(netlist.inputs, "i")
        self.outputs = distinct([*port_names(netlist.outputs, "o"), *port_names(netlist.bad, "b")])
        self.latches = port_names(netlist.latches, "l")
        self.constraints = port_names(netlist.constraints, "c")

    @property
    def gates(self) -> list[Gate]:
        """Those that an output or a latch needs, each after its operands. A constant is none."""
        rows = (row for row in self._netlist.gates if row[2:])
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

    def under(self, solution: Solution) -> Function:
        """A copy in which the variables that the replacements read have the solution's moves."""
        if not isinstance(solution, Solution):
            raise InputError(f"expected a solution, not {type(solution).__name__}")
        moves = {spell(abs(x), solution.names): x > 0 for x in solution.assignment}
        return Function(self._network, self._flattened(moves))

    def __call__(self, /, *inputs: Operand, **ports: Operand) -> Outputs:
        if self.latches:
            raise InputError("this circuit has latches; call its unroll or step")
        return self.step(Expression(self._network, ()), *inputs, **ports)[0]

    def step(
        self, state: Operand, /, *inputs: Operand, **ports: Operand
    ) -> tuple[Outputs, Outputs]:
        """The outputs and the next state. A state has a bit for each latch."""
        bits = connect(self._network, self.inputs, inputs, ports)
        return self._step(self._state(state), bits, TRUE)

    def unroll(self, inputs: Iterable[Inputs], state: Operand | None = None) -> list[Outputs]:
        """The outputs of each step, from the inputs of each. It starts in the reset state."""
        steps: list[Outputs] = []
        for each in items(inputs, "a list with the inputs of each step"):
            if isinstance(each, Mapping):
                bits = connect(self._network, self.inputs, (), each)
            elif isinstance(each, Expression) or not isinstance(each, Iterable):
                bits = connect(self._network, self.inputs, [each], {})
            else:
                bits = connect(self._network, self.inputs, each, {})
            latches = self._reset(bits) if state is None else self._state(state)
            outputs, state = self._step(latches, bits, steps[-1].holds._bits[0] if steps else TRUE)
            steps.append(outputs)
        return steps

    def __repr__(self) -> str:
        latches = f", {len(self.latches):,} latches" * bool(self.latches)
        return f"<Function: {len(self.inputs):,} inputs, {len(self.outputs):,} outputs{latches}>"

    def _state(self, given: Operand) -> list[int]:
        word, size = word_of(self._network, given), len(self.latches)
        if word.width != size and (isinstance(given, Expression) or word.width > size):
            raise InputError(f"the circuit has {size:,} latches, not {word.width:,}")
        return list(word.fitted(size))

    def _step(self, state: list[int], inputs: list[int], held: int) -> tuple[Outputs, Outputs]:
        """A bad state counts only if the constraints have held in every step up to it."""
        network, netlist = self._network, self._netlist
        of = self._evaluate([*inputs, *state], netlist.gates)
        held = network.all([held, *(of(x) for _, x in netlist.constraints)])
        outputs = [of(x) for _, x in netlist.outputs]
        outputs += (network.both(held, of(x)) for _, x in netlist.bad)
        following = list(map(of, netlist.following))
        return Outputs(network, outputs, self.outputs, held), Outputs(
            network, following, self.latches, held
        )

    def _reset(self, inputs: list[int]) -> list[int]:
        """A reset is a function of the first inputs and of other latches."""
        netlist, rows = self._netlist, {row[1]: row for row in self._netlist.gates}
        for name, (_, latch), reset in zip(
            self.latches, netlist.latches, netlist.resets, strict=True
        ):
            if reset == latch:
                raise InputError(f"the latch {name} has no reset value; give a state")
            rows[latch] = [GATE_KINDS["and"], latch, reset]
        sorter = TopologicalSorter({number: map(abs, row[2:]) for number, row in rows.items()})
        try:
            order = [rows[number] for number in sorter.static_order() if number in rows]
        except CycleError:
            raise InputError("the resets of the latches form a cycle; give a state") from None
        of = self._evaluate(inputs, order)
        return [of(latch) for _, latch in netlist.latches]

    def _evaluate(self, bits: list[int], rows: Iterable[list[int]]) -> Callable[[int], int]:
        """From the builder's bits for the inputs and latches to those for the file's literals."""
        network, ports = self._network, (*self._netlist.inputs, *self._netlist.latches)
        values = {number: bit for (_, number), bit in zip(ports, bits, strict=False)}

        def of(literal: int) -> int:
            return values[literal] if literal > 0 else -values[-literal]

        for kind, number, *literals in paced(rows):
            operands = list(map(of, literals))
            if make := self._replaced.get(number):
                values[number] = bit_of(network, make(*Expression(network, operands)))
            else:
                values[number] = network.make(kind, operands)
        return of

    def _as_netlist(self) -> Netlist:
        return self._flattened({}) if self._replaced else self._netlist

    def _flattened(self, moves: Mapping[str, bool]) -> Netlist:
        """With the replacements as gates."""
        network, old = self._network, self._netlist
        nodes = [network.add_input(None, name) for name in (*self.inputs, *self.latches)]
        ends = [x for _, x in (*old.outputs, *old.bad, *old.constraints)]
        roots = list(map(self._evaluate(nodes, old.gates), [*ends, *old.following, *old.resets]))
        known = {
            node: TRUE if moves[n] else FALSE for node, n in network.names.items() if n in moves
        }
        roots = substitute(network, roots, known)
        for node in set(network.cone(roots)).difference(nodes):
            if name := network.names.get(node) or network.locals.get(node):
                raise InputError(
                    f"a replacement reads {name!r}; write the function under a solution"
                )
        rows, images = network.list_cones(roots, nodes)
        numbers: Iterator[int] = iter([*range(1, len(nodes) + 1), *images])

        def renumbered(ports: Iterable[Port]) -> list[Port]:
            return [(symbol, next(numbers)) for symbol, _ in ports]

        parts = old.inputs, old.latches, old.outputs, old.bad, old.constraints
        inputs, latches, outputs, bad, constraints = map(renumbered, parts)
        state = list(islice(numbers, len(latches))), list(numbers)
        return Netlist(inputs, Rows(rows), outputs, latches, *state, bad, constraints)


def read_netlist(given: Readable) -> Netlist:
    """A QCIR file's prefix only orders its inputs."""
    with open_source(given) as source:
        if (kind := format_of(source)) == suffixes.AIGER:
            return read_aiger(source, latches=True).netlist
        if kind != suffixes.QCIR:
            raise source.error("expected a circuit in AIGER or QCIR", 1)
        circuit = read_qcir(source, prenex=False)
    inputs: list[Port] = [(spell(v, circuit.names), v) for v in map(abs, circuit.inputs.flat)]
    return Netlist(inputs, circuit._gates, [(None, circuit._output)])
