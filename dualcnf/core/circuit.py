"""Formulas that are circuits."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.errors import InputError
from dualcnf.core.lazy import lazy
from dualcnf.core.names import numbers_in
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin, Qbf
from dualcnf.core.rows import Rows, buffer

if TYPE_CHECKING:
    from dualcnf.core.sketch import Gates

GATE_KINDS = {"and": 1, "or": 2, "xor": 3, "ite": 4}  # as the kernels number them


class Circuit(Qbf):
    """A circuit, from a `Builder`, QCIR or QAIGER. As a `Qbf` it is its Tseitin encoding.

    `inputs` is the prefix without the gates. `names` has the name of each input, unless that is
    its number.
    """

    def __init__(
        self, inputs: Prefix, gates: Rows, output: int, labels: Labels, origin: Origin
    ) -> None:
        self.inputs, self._gates, self._output = inputs, gates, output
        self._labels, self._origin = labels, origin

    @lazy
    def _encoding(self) -> native.Encoding:
        return native.tseitin(self.inputs.flat, self._gates.flat, self._output)

    @lazy
    def prefix(self) -> Prefix:  # type: ignore[override]
        return Prefix._wrap(self._encoding["prefix"])

    @lazy
    def clauses(self) -> Rows:  # type: ignore[override]
        return Rows(self._encoding["clauses"])

    @property
    def _owners(self) -> Iterable[int]:
        return self._encoding["owners"]

    @property
    def _matrix(self) -> Rows:
        return Rows.pack([[self._output]])

    @property
    def _as_read(self) -> list[Iterable[int]]:
        return [self.inputs.flat, [0, self._output], self._gates.flat]

    def _over(self, inputs: Prefix) -> Circuit:
        labels = self._labels._replace(first_block=inputs.outermost()[1])
        return Circuit(inputs, self._gates, self._output, labels, self._origin)

    def _drawn(self) -> Gates:
        kinds = dict(enumerate(GATE_KINDS, 1))
        gates = {gate: (kinds[kind], operands) for kind, gate, *operands in self._gates}
        return gates | {0: ("output", [self._output])}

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
    return Circuit(qbf.prefix, Rows(memoryview(rows)), top, qbf._labels, qbf._origin)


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
    rest = [v for v in qbf.inputs.flat if abs(v) not in fixed]
    if not isinstance(qbf, Circuit):
        clauses = qbf.clauses.extended(Rows.pack([literal] for literal in literals))
        return Qbf._wrap(buffer([*rest, *sorted(fixed)]), clauses.flat, qbf._origin)
    constants = Rows.pack([GATE_KINDS["and" if x > 0 else "or"], abs(x)] for x in literals)
    inputs = Prefix._wrap(buffer(rest))
    labels = qbf._labels._replace(first_block=inputs.outermost()[1])
    return Circuit(inputs, constants.extended(qbf._gates), qbf._output, labels, qbf._origin)


def first_block(qbf: Qbf) -> list[int]:
    return list(qbf._labels.first_block)


def as_specification(qbf: Qbf) -> Qbf:
    """In plain AIGER, the existential inputs are the ones to synthesise."""
    return qbf._over(Prefix(sorted(qbf.inputs))) if qbf._labels.unordered else qbf


def specification_inputs(qbf: Qbf) -> list[int]:
    """X, of a formula ∀X ∃Y."""
    prefix = qbf.inputs
    if (kinds := "".join(kind for kind, _ in prefix)) not in ("ae", "a", "e", ""):
        hint = "; a variable that no block has counts as outermost" * (kinds == "eae")
        cause = f"a specification is ∀X ∃Y, but this prefix is {prefix._shape()}{hint}"
        raise InputError(cause, qbf._origin.name)
    return [-variable for variable in prefix.flat if variable < 0]


def numbers_of(qbf: Qbf) -> dict[str, int]:
    """By name, for the inputs and gates that have one."""
    return qbf._labels.gates | numbers_in(qbf.names)
