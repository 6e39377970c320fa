"""Formulas that are circuits."""

from __future__ import annotations

from dualcnf import native
from dualcnf.model.prefix import Prefix
from dualcnf.model.qbf import Origin, Qbf
from dualcnf.model.rows import Rows

GATE_KINDS = {"and": 1, "or": 2, "xor": 3, "ite": 4}  # as the kernels number them


class Circuit(Qbf):
    """A circuit, as `read` gives it for QCIR. As a `Qbf` it is its own Tseitin encoding.

    `inputs` is the prefix without the gates. `names` has the file's name for each input, unless
    that is its number.
    """

    __slots__ = ("_encoding", "_first_block", "_gates", "_output", "inputs", "names")

    def __init__(
        self,
        inputs: Prefix,
        gates: Rows,
        output: int,
        names: dict[int, str],
        first_block: list[int],
        origin: Origin,
    ) -> None:
        self._encoding = native.tseitin(inputs.flat, gates.flat, output)
        self.prefix = Prefix._wrap(self._encoding["prefix"])
        self.clauses = Rows(self._encoding["clauses"])
        self.inputs, self.names, self._origin = inputs, names, origin
        self._first_block = first_block  # as the file has it, before quantified gates join it
        self._gates, self._output = gates, output

    def __reduce__(self) -> tuple[object, ...]:
        parts = self.inputs, self._gates, self._output, self.names, self._first_block, self._origin
        return Circuit, parts


def inputs_of(qbf: Qbf) -> Prefix:
    """The variables that answers and strategies speak of."""
    return qbf.inputs if isinstance(qbf, Circuit) else qbf.prefix


def first_block(qbf: Qbf) -> list[int]:
    return list(qbf._first_block) if isinstance(qbf, Circuit) else qbf.prefix.outermost()[1]


def names_of(formula: object) -> dict[int, str]:
    return formula.names if isinstance(formula, Circuit) else {}


def spell(literal: int, names: dict[int, str]) -> str:
    return "-" * (literal < 0) + names.get(abs(literal), str(abs(literal)))
