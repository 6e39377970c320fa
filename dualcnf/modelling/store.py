"""A formula that changes: blocks, gates, and a stack of clauses and conditions."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count, islice

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.circuit import GATE_KINDS, Circuit, first_block
from dualcnf.core.counted import only_in_header, shown_variables, unused_among
from dualcnf.core.errors import InputError
from dualcnf.core.names import Coded, Names, numbers_in, renumbered_vector, vectors_of
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin, Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.modelling.adoption import Adopted, plan
from dualcnf.modelling.blocks import Blocks
from dualcnf.modelling.build import name_copies
from dualcnf.modelling.network import Network
from dualcnf.modelling.quantifiers import close


@dataclass
class Group:
    """Clauses and conditions, each with the number of frames below it."""

    on: bool = True
    clauses: list[tuple[int, array[int]]] = field(default_factory=list)
    conditions: list[tuple[int, int]] = field(default_factory=list)


class Store:
    """Variables and gates stay when their frame is popped."""

    def __init__(self, qbf: Qbf) -> None:
        copies = qbf._labels.copies
        given = qbf.inputs.flat
        self.blocks = Blocks(Prefix._wrap(buffer(v for v in given if abs(v) not in copies)))
        # The prefix of quantifiers inside expressions. It stays behind whatever is declared later.
        self._inner = [v for v in given if abs(v) in copies]
        self.names = Names(qbf.names, vectors_of(qbf.names))
        self.changes = 0
        # Variables of inner quantified gates may have joined the first block, but are no moves.
        self.hidden = set(self.first).difference(first_block(qbf)) | copies
        self._known = set(map(abs, qbf.prefix.flat))  # with the gates
        self._largest = native.largest_variable(qbf.prefix.flat)
        self.given, self._origin = qbf, qbf._origin
        self._gates, self._clauses = array("i", qbf._gates.flat.tobytes()), array("i")
        self._conditions: list[int] = []  # gates that must be true
        self._added = 0  # clauses and conditions
        self.groups: dict[str, Group] = {}
        self._frames: list[tuple[int, int, int]] = []
        self._made: set[int] = set()  # the gates of expressions
        self._copies: dict[Network, dict[int, int]] = {}  # by a builder's node, its variable
        self._adopted: dict[Network, Adopted] = {}
        if isinstance(qbf, Circuit):
            self._conditions.append(qbf._output)
        else:
            self._clauses.frombytes(qbf.clauses.flat.tobytes())
        self.unused: set[int] = set()  # those of the header that `bind` may still claim
        self.list_unused(only_in_header(qbf))
        if qbf._origin.declared < MAX_VARIABLE // 2:  # so that no gate takes one of the others
            self._largest = max(self._largest, qbf._origin.declared)
        self._largest_given = self._largest

    @property
    def all_blocks(self) -> list[tuple[str, list[int]]]:
        return list(self._prefix()) if self._inner else self.blocks

    @property
    def first(self) -> list[int]:
        return blocks[0][1] if (blocks := self.all_blocks) else []

    @property
    def first_exists(self) -> bool:
        return not (blocks := self.all_blocks) or blocks[0][0] == "e"

    @property
    def origin(self) -> Origin:
        _, variables, clauses, *_ = self._origin
        variables = variables if self._largest == self._largest_given else self._largest
        clauses += self._added
        return self._origin._replace(variables=variables, clauses=clauses, marks=b"", plain=False)

    def shown(self) -> list[int] | None:
        return shown_variables(self.given)

    def list_unused(self, variables: list[int]) -> None:
        """Those of them that only the header has join the first block."""
        if new := unused_among(self.given, set(variables) - self._known):
            self.unused.update(new)
            self._bind_free(new)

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

    def add_clause(self, clause: array[int], group: str | None = None) -> None:
        for variable in sorted(self._made.intersection(map(abs, clause))):
            raise InputError(f"{variable} is the number of an expression's gate; use another")
        self._bind_free([v for v in dict.fromkeys(map(abs, clause)) if v not in self._known])
        self.unused.difference_update(map(abs, clause))
        clause = clause + array("i", [0])
        if group is None:
            self._clauses += clause
        else:
            self.groups.setdefault(group, Group()).clauses.append((len(self._frames), clause))
        self._count(1)

    def add_condition(
        self,
        network: Network,
        root: int,
        group: str | None = None,
        variables: dict[int, int] | None = None,
    ) -> None:
        """`variables` has one for each input, unless they are to be matched by name."""
        (root,), inner = close(network, [root])
        copies = self._copies.setdefault(network, {})
        copies |= variables or {}
        self.unused.difference_update((variables or {}).values())
        if network.names and next(reversed(network.names)) not in copies:
            self._adopt_variables(network, copies)
        names = name_copies(network, inner, numbers_in(self.names))
        for kind, nodes in inner:
            self._note(bound := [self._fresh(names[node]) for node in nodes])
            self._inner += bound if kind == "e" else (-v for v in bound)
            copies.update(zip(nodes, bound, strict=True))
            self.hidden.update(bound)
        before = len(copies)
        gate = network.copy(root, copies, self._gates, self._largest)
        if group is None:
            self._conditions.append(gate)
        else:
            self.groups.setdefault(group, Group()).conditions.append((len(self._frames), gate))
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
        for group in self.groups.values():
            for entries in (group.clauses, group.conditions):
                while entries and entries[-1][0] > len(self._frames):
                    entries.pop()
        if added != self._added:
            self._count(added - self._added)

    def switch(self, name: str, on: bool) -> None:
        if not isinstance(name, str) or name not in self.groups:
            raise InputError(f"there is no group {name!r}")
        self.changes += self.groups[name].on != on
        self.groups[name].on = on

    def _in_force(self) -> tuple[array[int], list[int]]:
        """The clauses and the conditions."""
        clauses, conditions = array("i", self._clauses), list(self._conditions)
        for group in (group for group in self.groups.values() if group.on):
            for _, clause in group.clauses:
                clauses += clause
            conditions += (gate for _, gate in group.conditions)
        return clauses, conditions

    def formula(self) -> Qbf:
        """With its names, and no gate among its moves."""
        clauses, conditions = self._in_force()
        is_circuit = conditions or self.names
        return self._circuit(clauses, conditions) if is_circuit else self.for_engines()

    def for_engines(self) -> Qbf:
        """With its clauses as clauses, so that recovery sees their definitions."""
        flat, conditions = self._in_force()
        clauses = Rows(memoryview(flat))
        if self._choices():
            return self._circuit(flat, conditions)
        if not conditions:  # and so no clause has a gate
            return Qbf._wrap(self._prefix().flat, clauses.flat, self.origin)
        if not flat:
            return self._circuit(flat, conditions)
        first, *others = conditions
        encoding = native.tseitin(self._prefix().flat, buffer(self._gates), first)
        clauses = clauses.extended(Rows.pack([condition] for condition in others))
        clauses = Rows(encoding["clauses"]).extended(clauses)
        return Qbf._wrap(encoding["prefix"], clauses.flat, self.origin)

    def _circuit(self, clauses: array[int], conditions: list[int]) -> Circuit:
        gates, numbers = array("i", self._gates), count(self._largest + 1)

        def gate(kind: str, operands: Iterable[int]) -> int:
            operands = list(operands)
            if (number := next(numbers)) > MAX_VARIABLE:
                raise InputError("no room for a gate per clause; renumber the variables")
            gates.extend((GATE_KINDS[kind], number, *operands, 0))
            return number

        top = gate("and", [*conditions, *(gate("or", row) for row in Rows(buffer(clauses)))])
        if choices := self._choices():  # whoever plays a code that names no value has lost
            invalid: dict[str, list[int]] = {"a": [], "e": []}
            for bits in choices:
                for code in range(len(bits.values), 1 << len(bits)):
                    cube = (bit if code >> at & 1 else -bit for at, bit in enumerate(bits))
                    invalid[self.blocks.kind(self.blocks.ranks[bits[0]])].append(gate("and", cube))
            top = gate("and", [gate("or", [top, *invalid["a"]]), *(-x for x in invalid["e"])])
        moves = [variable for variable in self.first if variable not in self.hidden]
        labels = Labels(
            Names(self.names, self.names.vectors),
            moves,
            {},
            {},
            (),
            frozenset(map(abs, self._inner)),
        )
        return Circuit(self._prefix(), Rows(memoryview(gates)), top, labels, self.origin)

    def _prefix(self) -> Prefix:
        signs = {"e": 1, "a": -1}
        declared = (signs[kind] * v for kind, block in self.blocks for v in block)
        return Prefix._wrap(buffer([*declared, *self._inner]))

    def _choices(self) -> list[Coded]:
        return [bits for bits in self.names.vectors.values() if isinstance(bits, Coded)]

    def _adopt_variables(self, network: Network, copies: dict[int, int]) -> None:
        done, numbers = self._adopted.get(network, Adopted()), numbers_in(self.names)
        self._adopted[network], runs = plan(network, done, self.blocks, numbers)
        for kind, nodes, rank in runs:
            names = [network.names[node] for node in nodes]
            self._place(kind, [self._fresh(name) for name in names if name not in numbers], rank)
            copies.update(zip(nodes, map(numbers_in(self.names).__getitem__, names), strict=True))
        new = islice(reversed(network.vectors.items()), len(network.vectors) - done.vectors)
        for name, bits in reversed(list(new)):
            self.names.vectors[name] = renumbered_vector(bits, copies)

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
