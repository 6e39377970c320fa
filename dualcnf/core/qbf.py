"""Formulas in prenex CNF."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from typing import TYPE_CHECKING, Any, NamedTuple

from dualcnf import native
from dualcnf.core.arguments import Literals
from dualcnf.core.lazy import lazy
from dualcnf.core.prefix import Block, Prefix
from dualcnf.core.rows import Rows

if TYPE_CHECKING:
    from dualcnf.core.sketch import Gates

SHOW = "c p show"


class Counting(NamedTuple):
    """What the comments of a DIMACS file say to model counters."""

    lists: dict[str, list[int]]  # of variables, by a comment's first words
    weights: dict[int, str]  # by literal, as they are written
    lines: dict[str, int]  # of the first "list", "weight", "factor", "task" and "unreadable" one
    factor: str = ""  # on the count, as Arjun leaves it


class Origin(NamedTuple):
    """Where a formula was read from, and the counts that its header gave."""

    name: str | None
    variables: int
    clauses: int
    seconds: float = 0.0
    declared: int = 0  # by a QDIMACS header, under which all variables up to its count exist
    marks: bytes = b""  # of QDIMACS, for the line of each clause; see `native/formats/document.hpp`
    plain: bool = False  # it is DIMACS, with no prefix
    counting: Counting | None = None  # unless it was built in Python, or is a circuit
    comments: bytes = b""  # the lines that may name a variable


class Labels(NamedTuple):
    """What a circuit's file says beyond its function."""

    names: dict[int, str]  # of the inputs, unless that is their number
    first_block: list[int]  # as the file has it, before inner quantified gates join it
    gates: dict[str, int]  # by name, unless that is their number
    levels: dict[int, int]  # of the inputs, in QAIGER
    requirements: tuple[tuple[str, int], ...] = ()  # named conjuncts of the output
    copies: frozenset[int] = frozenset()  # inputs that quantifiers inside an expression bound
    unordered: bool = False  # the user named the existential inputs, and not their place


class Qbf:
    """A prefix and clauses. Free variables become outermost existentials.

    `clauses` may be lists of DIMACS literals, mappings from variables to signs, or a
    `pysat.formula.CNF`.

    >>> Qbf([("a", [1])], [[1, 2], [-1, -2]])
    Qbf(Prefix([('e', [2]), ('a', [1])]), [[1, 2], [-1, -2]])
    """

    _gates = Rows.pack(())

    def __init__(self, prefix: Iterable[Block], clauses: Iterable[Literals]) -> None:
        given = prefix if isinstance(prefix, Prefix) else Prefix(prefix)
        self.clauses = Rows.pack(clauses)
        self.prefix = Prefix._wrap(native.bind_free_variables(given.flat, self.clauses.flat))
        self._origin = Origin(None, native.largest_variable(self.prefix.flat), len(self.clauses))

    @classmethod
    def _wrap(cls, prefix: memoryview, clauses: memoryview, origin: Origin | None = None) -> Qbf:
        """From a kernel's buffers, whose prefix binds every variable."""
        qbf = cls.__new__(cls)
        qbf.prefix, qbf.clauses = Prefix._wrap(prefix), Rows(clauses)
        qbf._origin = origin or Origin(None, native.largest_variable(prefix), len(qbf.clauses))
        return qbf

    @lazy
    def inputs(self) -> Prefix:
        """The variables that answers and strategies speak of: all but a circuit's gates."""
        return self.prefix

    @property
    def names(self) -> dict[int, str]:
        """Of a circuit's inputs. Answers speak in these, and not in those of comments."""
        return self._labels.names

    @lazy
    def _labels(self) -> Labels:
        return Labels({}, self.prefix.outermost()[1], {}, {})

    @property
    def _owners(self) -> Iterable[int]:
        """By clause, the gate that it encodes, or 0."""
        return repeat(0, len(self.clauses))

    @property
    def _matrix(self) -> Rows:
        """The clauses that must hold beside its gates."""
        return self.clauses

    @property
    def _as_read(self) -> list[Iterable[int]]:
        return [self.prefix.flat, [0], self.clauses.flat]

    def _over(self, inputs: Prefix) -> Qbf:
        """With its inputs quantified otherwise."""
        return Qbf._wrap(inputs.flat, self.clauses.flat, self._origin)

    def to_pysat(self) -> Any:
        """The clauses as a `pysat.formula.CNF`."""
        from pysat.formula import CNF

        cnf = CNF()
        cnf.clauses = list(self.clauses)  # CNF(from_clauses=...) fails on an empty clause
        cnf.nv = native.largest_variable(self.prefix.flat)
        return cnf

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Qbf):
            return NotImplemented
        return self.prefix == other.prefix and self.clauses == other.clauses

    def __repr__(self) -> str:
        if len(self.prefix.flat) + len(self.clauses.flat) > 40:
            return f"<Qbf: {self.prefix._shape()}, {len(self.clauses):,} clauses>"
        return f"Qbf({self.prefix!r}, {self.clauses!r})"

    def _repr_html_(self) -> str:
        from dualcnf.core.sketch import MOST_LITERALS, Sketch

        sketch = Sketch()
        if len(self.clauses.flat) <= MOST_LITERALS:
            sketch.add_formula(self.inputs, self.names, self._drawn())
        return sketch.to_html(self)

    def _drawn(self) -> Gates:
        from dualcnf.core.sketch import definitions

        return definitions(self.prefix, self.clauses)
