"""A formula that changes: blocks, gates, and a stack of clauses and conditions."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from itertools import islice

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.circuit import (
    GATE_KINDS,
    Circuit,
    Labels,
    first_block,
    inputs_of,
    names_of,
    only_in_header,
)
from dualcnf.core.errors import InputError
from dualcnf.core.names import Names, numbers_in, vectors_of
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.modelling.network import Network
from dualcnf.solving.incremental.adoption import Adopted, plan
from dualcnf.solving.incremental.blocks import Blocks


class Store:
    """Variables and gates stay when their frame is popped."""

    def __init__(self, qbf: Qbf) -> None:
        self.blocks = Blocks(inputs_of(qbf))
        self.names = Names(names_of(qbf), vectors_of(names_of(qbf)))
        self.changes = 0
        # Variables of inner quantified gates may have joined the first block, but are no moves.
        self.hidden = set(self.first).difference(first_block(qbf))
        self._known = set(map(abs, qbf.prefix.flat))  # with the gates
        self._largest = native.largest_variable(qbf.prefix.flat)
        self._origin = qbf._origin
        self._gates, self._clauses = array("i"), array("i")
        self._conditions: list[int] = []  # gates that must be true
        self._added = 0  # clauses and conditions
        self._frames: list[tuple[int, int, int]] = []
        self._made: set[int] = set()  # the gates of expressions
        self._copies: dict[Network, dict[int, int]] = {}  # by a builder's node, its variable
        self._adopted: dict[Network, Adopted] = {}
        if isinstance(qbf, Circuit):
            self._gates.frombytes(qbf._gates.flat.tobytes())
            self._conditions.append(qbf._output)
        else:
            self._clauses.frombytes(qbf.clauses.flat.tobytes())
        self.unused = set(header := only_in_header(qbf))
        self._bind_free(header)
        self._largest_given = self._largest

    @property
    def first(self) -> list[int]:
        return self.blocks[0][1] if self.blocks else []

    @property
    def first_exists(self) -> bool:
        return not self.blocks or self.blocks[0][0] == "e"

    @property
    def last_exists(self) -> bool:
        return bool(self.blocks) and self.blocks[-1][0] == "e"

    @property
    def origin(self) -> Origin:
        _, variables, clauses, *_ = self._origin
        variables = variables if self._largest == self._largest_given else self._largest
        return Origin(self._origin.name, variables, clauses + self._added)

    def bind(self, quantifier: str, given: list[int | str], block: int | None) -> list[int]:
        """A name gets the next number. With no `block`, they become the innermost."""
        numbers = [each for each in given if isinstance(each, int)]
        taken = numbers_in(self.names)
        seen: set[int | str] = set()
        for each in given:
            if each in seen or each in taken or (each in self._known and each not in self.unused):
                raise InputError(f"the variable {each!r} is there already")
            seen.add(each)
        if block is not None and not -len(self.blocks) <= block < len(self.blocks):
            raise InputError(f"there is no block {block}, but {len(self.blocks)}, counted from 0")
        if block is not None and self.blocks[block][0] != quantifier:
            raise InputError(f"block {block} is the other player's")
        rank = None if block is None else block % len(self.blocks) + self.blocks.shift
        if claimed := self.unused.intersection(numbers):
            self.unused -= claimed
            self.blocks.remove_first(claimed)
        self._largest = max([self._largest, *numbers])
        variables = [each if isinstance(each, int) else self._fresh(each) for each in given]
        self._place(
            quantifier, variables, self.blocks.innermost(quantifier) if rank is None else rank
        )
        return variables

    def add_clause(self, clause: array[int]) -> None:
        for variable in sorted(self._made.intersection(map(abs, clause))):
            raise InputError(f"{variable} is the number of an expression's gate; use another")
        self._bind_free([v for v in dict.fromkeys(map(abs, clause)) if v not in self._known])
        self.unused.difference_update(map(abs, clause))
        self._clauses += clause
        self._clauses.append(0)
        self._count(1)

    def add_condition(self, network: Network, root: int) -> None:
        copies = self._copies.setdefault(network, {})
        if network.names and next(reversed(network.names)) not in copies:
            self._adopt_variables(network, copies)
        before = len(copies)
        self._conditions.append(network.copy(root, copies, self._gates, self._largest))
        self._made.update(
            gates := range(self._largest + 1, self._largest + 1 + len(copies) - before)
        )
        self._note(gates)
        self._count(1)

    def push(self) -> None:
        self._frames.append((len(self._clauses), len(self._conditions), self._added))

    def pop(self) -> None:
        if not self._frames:
            raise InputError("there is no push for this pop")
        clauses, conditions, added = self._frames.pop()
        del self._clauses[clauses:], self._conditions[conditions:]
        if added != self._added:
            self._count(added - self._added)

    def formula(self) -> Qbf:
        """With its names, and no gate among its moves."""
        return (
            self._circuit(self._clauses) if self._conditions or self.names else self.for_engines()
        )

    def for_engines(self) -> Qbf:
        """With its clauses as clauses, so that recovery sees their definitions."""
        clauses = Rows(buffer(self._clauses))
        if not self._conditions:  # and so no clause has a gate
            return Qbf._wrap(self._prefix().flat, clauses.flat, self.origin)
        if not self._clauses:
            return self._circuit(self._clauses)
        first, *others = self._conditions
        encoding = native.tseitin(self._prefix().flat, buffer(self._gates), first)
        clauses = clauses.extended(Rows.pack([condition] for condition in others))
        clauses = Rows(encoding["clauses"]).extended(clauses)
        return Qbf._wrap(encoding["prefix"], clauses.flat, self.origin)

    def _circuit(self, clauses: array[int]) -> Circuit:
        gates, first = array("i", self._gates), self._largest + 1
        if (top := first + len(rows := Rows(buffer(clauses)))) > MAX_VARIABLE:
            raise InputError("no room for a gate per clause; renumber the variables")
        for gate, clause in enumerate(rows, first):
            gates.extend((GATE_KINDS["or"], gate, *clause, 0))
        gates.extend((GATE_KINDS["and"], top, *self._conditions, *range(first, top), 0))
        moves = [variable for variable in self.first if variable not in self.hidden]
        labels = Labels(Names(self.names, self.names.vectors), moves, {}, {})
        return Circuit(self._prefix(), Rows(memoryview(gates)), top, labels, self.origin)

    def _prefix(self) -> Prefix:
        signs = {"e": 1, "a": -1}
        return Prefix._wrap(buffer(signs[kind] * v for kind, block in self.blocks for v in block))

    def _adopt_variables(self, network: Network, copies: dict[int, int]) -> None:
        done, numbers = self._adopted.get(network, Adopted()), numbers_in(self.names)
        self._adopted[network], runs = plan(network, done, self.blocks, numbers)
        for kind, nodes, rank in runs:
            names = [network.names[node] for node in nodes]
            self._place(kind, [self._fresh(name) for name in names if name not in numbers], rank)
            copies.update(zip(nodes, map(numbers_in(self.names).__getitem__, names), strict=True))
        new = islice(reversed(network.vectors.items()), len(network.vectors) - done.vectors)
        for name, bits in reversed(list(new)):
            self.names.vectors[name] = [copies[bit] for bit in bits]

    def _fresh(self, name: str) -> int:
        if self._largest >= MAX_VARIABLE:
            raise InputError("no room for another variable; renumber the variables")
        self._largest += 1
        self.names[self._largest] = name
        return self._largest

    def _bind_free(self, variables: list[int]) -> None:
        self._place("e", variables, self.blocks.outermost("e"))

    def _place(self, kind: str, variables: list[int], rank: int) -> None:
        if variables:
            self.blocks.place(kind, variables, rank)
            self._note(variables)
            self.changes += 1

    def _note(self, variables: Iterable[int]) -> None:
        self._known.update(variables)
        self._largest = max(self._largest, max(variables, default=0))

    def _count(self, more: int) -> None:
        self._added += more
        self.changes += 1
