"""Pulls quantified gates out into the prefix.

A gate is copied once for each polarity that it is used in, and each binding of the variables that
it reads. Under a negation its quantifier flips. A variable that is bound again gets a suffix.
"""

import re
from collections.abc import Generator
from itertools import count

from dualcnf.core.circuit import GATE_KINDS
from dualcnf.core.errors import InputError
from dualcnf.core.limits import checkpoint
from dualcnf.core.names import spell
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import Rows

MAX_COPIES = 2_000_000  # beyond the file's own gates; nesting can make them exponential

_AND, _OR, _XOR, _ITE = GATE_KINDS.values()
_EXISTS, _FORALL = 5, 6  # as `native/formats/qcir.hpp` has them

Scope = dict[int, int]  # from a quantified gate's variable to its copy in the prefix
Request = tuple[int, bool, Scope]  # a literal, whether it is used positively, and its scope


def make_prenex(
    prefix: Prefix, gates: Rows, output: int, names: dict[int, str]
) -> tuple[Prefix, Rows, int, dict[int, str], list[int]]:
    """The same four, numbered anew, and the variables of the first block that are moves."""
    return _Prenexer(prefix, gates, output, names).run()


class _Prenexer:
    def __init__(self, prefix: Prefix, gates: Rows, output: int, names: dict[int, str]) -> None:
        self._gates = {gate: (kind, operands) for kind, gate, *operands in gates}
        self._output, self._given_names = output, names
        local = {v for kind, rest in self._gates.values() if kind >= _EXISTS for v in rest[1:]}
        # For each gate, the local variables that it reads, and whether it has a quantifier.
        self._reads = {variable: frozenset([variable]) for variable in local}
        self._quantified: set[int] = set()
        for gate, (kind, operands) in self._gates.items():
            inputs = list(map(abs, operands[: 1 if kind >= _EXISTS else None]))
            reads = frozenset[int]().union(*(self._reads.get(each, ()) for each in inputs))
            self._reads[gate] = reads.difference(operands[len(inputs) :])
            if kind >= _EXISTS or not self._quantified.isdisjoint(inputs):
                self._quantified.add(gate)
        free = sorted(self._reads.get(abs(output), frozenset()).difference(map(abs, prefix.flat)))
        self._blocks = list(Prefix([("e", free), *prefix])) or [("e", [])]
        self._first = len(self._blocks) - 1  # a gate may read any variable of the prefix
        self._names = {v: spell(v, names) for _, block in self._blocks for v in block}
        self._in_prefix = set(self._names.values())
        self._taken = {spell(v, names) for v in (*local, *self._gates)}
        self._fresh = count(max([*self._names, *local, *self._gates]) + 1)
        self._places: dict[int, int] = {}  # the block of each variable that was pulled out
        self._copies: dict[tuple[object, ...], int] = {}
        self._rows: list[list[int]] = []

    def run(self) -> tuple[Prefix, Rows, int, dict[int, str], list[int]]:
        # Quantifiers at the root extend the prefix; under a negation, only if there is none yet.
        root, outer = self._output, set(self._in_prefix)
        while top := self._gates.get(root if self._names else abs(root)):
            if top[0] < _EXISTS and len(top[1]) != 1:
                break
            root = top[1][0]
            outer.update(spell(v, self._given_names) for v in top[1][1:])
        # Generators stand in for recursion, which a deep circuit would overflow.
        stack, answer = [self._copy(self._output, True, {})], None
        while stack:
            try:
                stack.append(self._copy(*stack[-1].send(answer)))  # type: ignore[arg-type]
                answer = None
            except StopIteration as stop:
                answer = stop.value
                stack.pop()
        assert answer
        new = self._numbers()
        prefix = Prefix((kind, [new[v] for v in block]) for kind, block in self._blocks)
        rows = Rows.pack([kind, *(new[x] for x in wires)] for kind, *wires in self._rows)
        names = {new[v]: name for v, name in self._names.items() if name != str(new[v])}
        moves = [v for v in prefix.outermost()[1] if spell(v, names) in outer]
        return prefix, rows, new[answer], names, moves

    def _numbers(self) -> dict[int, int]:
        """By literal. A name that is a number keeps it, and the others follow in order."""
        plain = re.compile(r"[1-9][0-9]{0,8}").fullmatch
        new = {v: int(name) for v, name in self._names.items() if plain(name)}
        order = [*(v for _, block in self._blocks for v in block), *(row[1] for row in self._rows)]
        others = [v for v in order if v not in new]
        new |= {v: number for number, v in enumerate(others, max(new.values(), default=0) + 1)}
        return new | {-v: -number for v, number in new.items()}

    def _copy(self, literal: int, positive: bool, scope: Scope) -> Generator[Request, int, int]:
        if literal < 0:
            return -(yield -literal, not positive, scope)
        if literal not in self._gates:
            return scope.get(literal, literal)
        scope = {v: scope[v] for v in sorted(self._reads[literal]) if v in scope}
        key = literal, positive or literal not in self._quantified, *scope.items()
        if key not in self._copies:
            self._copies[key] = yield from self._build(literal, positive, scope)
        return self._copies[key]

    def _build(self, gate: int, positive: bool, scope: Scope) -> Generator[Request, int, int]:
        kind, operands = self._gates[gate]
        if kind >= _EXISTS:
            bound = self._bind(operands[1:], "e" if (kind == _EXISTS) == positive else "a", scope)
            return (yield operands[0], positive, scope | bound)
        cases = [operands]
        if split := kind in (_XOR, _ITE) and gate in self._quantified:
            test, then = operands[0], operands[1] if kind == _ITE else -operands[1]
            cases = [[test, then], [-test, operands[-1]]]
        made = []
        for case in cases:
            inputs = []
            for literal in case:
                inputs.append((yield literal, positive, scope))
            made.append(self._add(_AND if split else kind, inputs))
        return self._add(_OR, made) if split else made[0]

    def _bind(self, variables: list[int], quantifier: str, scope: Scope) -> Scope:
        blocks = self._blocks
        place = max([self._first, *map(self._places.__getitem__, scope.values())])
        place += blocks[place][0] != quantifier
        blocks += [(quantifier, [])] * (place == len(blocks))
        bound = {variable: next(self._fresh) for variable in dict.fromkeys(variables)}
        for variable, copy in bound.items():
            name = fresh = spell(variable, self._given_names)
            suffix = len(self._places)
            while fresh in self._in_prefix or (fresh != name and fresh in self._taken):
                fresh, suffix = f"{name}_{suffix}", suffix + 1
            self._names[copy], self._places[copy] = fresh, place
            self._in_prefix.add(fresh)
            blocks[place][1].append(copy)
        return bound

    def _add(self, kind: int, inputs: list[int]) -> int:
        checkpoint()
        if len(self._rows) > MAX_COPIES + len(self._gates):
            raise InputError(f"prenexing needs more than {MAX_COPIES:,} copies of gates")
        self._rows.append([kind, gate := next(self._fresh), *inputs])
        return gate
