"""Formulas that are circuits."""

from __future__ import annotations

from array import array
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.errors import InputError
from dualcnf.core.names import numbers_in
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Rows, buffer

GATE_KINDS = {"and": 1, "or": 2, "xor": 3, "ite": 4}  # as the kernels number them


class Labels(NamedTuple):
    """What a circuit's file says beyond its function."""

    names: dict[int, str]  # of the inputs, unless that is their number
    first_block: list[int]  # as the file has it, before inner quantified gates join it
    gates: dict[str, int]  # by name, unless that is their number
    levels: dict[int, int]  # of the inputs, in QAIGER
    requirements: tuple[tuple[str, int], ...] = ()  # named conjuncts of the output
    copies: frozenset[int] = frozenset()  # inputs that quantifiers inside an expression bound
    unordered: bool = False  # the user named the existential inputs, and not their place


class Circuit(Qbf):
    """A circuit, from a `Builder`, QCIR or QAIGER. As a `Qbf` it is its Tseitin encoding.

    `inputs` is the prefix without the gates. `names` has the name of each input, unless that is
    its number.
    """

    __slots__ = ("_encoding", "_gates", "_labels", "_output", "inputs", "names")

    def __init__(
        self, inputs: Prefix, gates: Rows, output: int, labels: Labels, origin: Origin
    ) -> None:
        self._encoding = native.tseitin(inputs.flat, gates.flat, output)
        self.prefix = Prefix._wrap(self._encoding["prefix"])
        self.clauses = Rows(self._encoding["clauses"])
        self.inputs, self.names, self._origin = inputs, labels.names, origin
        self._gates, self._output, self._labels = gates, output, labels

    def __reduce__(self) -> tuple[object, ...]:
        return Circuit, (self.inputs, self._gates, self._output, self._labels, self._origin)

    def __repr__(self) -> str:
        return f"<Circuit: {self.inputs._shape()}, {len(self._gates):,} gates>"


def as_circuit(qbf: Qbf) -> Circuit:
    """Clauses become an AND of ORs."""
    if isinstance(qbf, Circuit):
        return qbf
    first = native.largest_variable(qbf.prefix.flat) + 1
    if (top := first + len(qbf.clauses)) > MAX_VARIABLE:
        raise InputError("no room for a gate per clause; renumber the variables", qbf._origin.name)
    rows = array("i")
    for gate, clause in enumerate(qbf.clauses, first):
        rows.extend((GATE_KINDS["or"], gate, *clause, 0))
    rows.extend((GATE_KINDS["and"], top, *range(first, top), 0))
    labels = Labels({}, qbf.prefix.outermost()[1], {}, {})
    return Circuit(qbf.prefix, Rows(memoryview(rows)), top, labels, qbf._origin)


def negation(qbf: Qbf) -> Circuit:
    """The other player has the same blocks, and wins with the same moves."""
    circuit = as_circuit(qbf)
    labels = circuit._labels._replace(requirements=())
    origin = circuit._origin._replace(declared=0)
    return Circuit(circuit.inputs.flipped(), circuit._gates, -circuit._output, labels, origin)


def mirrored(qbf: Qbf) -> Circuit:
    """The same function, under the opposite quantifiers."""
    old = as_circuit(qbf)
    return Circuit(old.inputs.flipped(), old._gates, old._output, old._labels, old._origin)


def with_units(qbf: Qbf, literals: list[int]) -> Qbf:
    """With these inputs fixed: as constant gates, or else as innermost existentials with units."""
    if not (fixed := set(map(abs, literals))):
        return qbf
    rest = [v for v in inputs_of(qbf).flat if abs(v) not in fixed]
    if not isinstance(qbf, Circuit):
        clauses = qbf.clauses.extended(Rows.pack([literal] for literal in literals))
        return Qbf._wrap(buffer([*rest, *sorted(fixed)]), clauses.flat, qbf._origin)
    constants = Rows.pack([GATE_KINDS["and" if x > 0 else "or"], abs(x)] for x in literals)
    inputs = Prefix._wrap(buffer(rest))
    labels = qbf._labels._replace(first_block=inputs.outermost()[1])
    return Circuit(inputs, constants.extended(qbf._gates), qbf._output, labels, qbf._origin)


def inputs_of(qbf: Qbf) -> Prefix:
    """The variables that answers and strategies speak of."""
    return qbf.inputs if isinstance(qbf, Circuit) else qbf.prefix


def first_block(qbf: Qbf) -> list[int]:
    return list(qbf._labels.first_block) if isinstance(qbf, Circuit) else qbf.prefix.outermost()[1]


def as_specification(qbf: Qbf) -> Qbf:
    """In plain AIGER, the existential inputs are the ones to synthesise."""
    if not isinstance(qbf, Circuit) or not qbf._labels.unordered:
        return qbf
    inputs = Prefix(sorted(qbf.inputs))
    labels = qbf._labels._replace(first_block=inputs.outermost()[1])
    return Circuit(inputs, qbf._gates, qbf._output, labels, qbf._origin)


def specification_inputs(qbf: Qbf) -> list[int]:
    """X, of a formula ∀X ∃Y."""
    prefix = inputs_of(qbf)
    if (kinds := "".join(kind for kind, _ in prefix)) not in ("ae", "a", "e", ""):
        hint = "; a variable that no block has counts as outermost" * (kinds == "eae")
        cause = f"a specification is ∀X ∃Y, but this prefix is {prefix._shape()}{hint}"
        raise InputError(cause, qbf._origin.name)
    return [-variable for variable in prefix.flat if variable < 0]


def names_of(formula: object) -> dict[int, str]:
    return formula.names if isinstance(formula, Circuit) else {}


def numbers_of(qbf: Qbf) -> dict[str, int]:
    """By name, for the inputs and gates that have one."""
    gates = qbf._labels.gates if isinstance(qbf, Circuit) else {}
    return gates | numbers_in(names_of(qbf))


def spell(literal: int, names: dict[int, str]) -> str:
    return "-" * (literal < 0) + names.get(abs(literal), str(abs(literal)))
