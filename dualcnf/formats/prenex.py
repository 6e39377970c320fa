"""Pulls quantified gates out into the prefix.

A gate is copied once for each polarity that it is used in, and each binding of the variables that
it reads. Under a negation its quantifier flips. A variable that is bound again gets a suffix.
"""

from collections.abc import Generator

from dualcnf.core.limits import checkpoint
from dualcnf.formats.qcir_syntax import Gate, Statements
from dualcnf.formats.source import Source

MAX_COPIES = 2_000_000  # beyond the file's own gates; nesting can make them exponential

Scope = dict[str, str]  # from a quantified gate's variable to its name in the prefix
Request = tuple[str, bool, Scope]  # a literal, whether it is used positively, and its scope


def make_prenex(found: Statements, order: list[str], source: Source) -> Statements:
    """The gates of the result are in order."""
    return _Prenexer(found, order, source).run()


def _negate(literal: str) -> str:
    return literal[1:] if literal[0] == "-" else "-" + literal


class _Prenexer:
    def __init__(self, found: Statements, order: list[str], source: Source) -> None:
        self._given, self._source = found, source
        blocks = [(kind, list(block)) for kind, block in found.blocks if block] or [("e", [])]
        self._result = Statements(blocks, set(found.variables), outer=set(found.outer))
        self._first = len(blocks) - 1  # a gate may read any variable of the prefix
        self._places: dict[str, int] = {}  # the block of each variable that was pulled out
        self._copies: dict[tuple[object, ...], str] = {}
        local = {name for gate in found.gates.values() for name in gate.bound}
        self._taken = found.variables | local | found.gates.keys()
        # For each gate, the local variables that it reads, and whether it has a quantifier.
        self._reads = {name: frozenset([name]) for name in local}
        self._quantified: set[str] = set()
        for name in order:
            gate = found.gates[name]
            inputs = [literal.lstrip("-") for literal in gate.inputs]
            reads = frozenset[str]().union(*(self._reads.get(each, ()) for each in inputs))
            self._reads[name] = reads.difference(gate.bound)
            if gate.bound or not self._quantified.isdisjoint(inputs):
                self._quantified.add(name)

    def run(self) -> Statements:
        output = self._given.output
        assert output
        for name in sorted(self._reads.get(output.inputs[0].lstrip("-"), ())):
            if name not in self._given.variables:
                raise self._source.error(f"{name} is used outside its quantifier", output.line)
        # Quantifiers at the root extend the prefix; under a negation, only if there is none yet.
        root = output.inputs[0]
        while top := self._given.gates.get(root if self._given.variables else root.lstrip("-")):
            if len(top.inputs) != 1:
                break
            self._result.outer.update(top.bound)
            root = top.inputs[0]
        # Generators stand in for recursion, which a deep circuit would overflow.
        stack, answer = [self._copy(output.inputs[0], True, {})], None
        while stack:
            try:
                stack.append(self._copy(*stack[-1].send(answer)))  # type: ignore[arg-type]
                answer = None
            except StopIteration as stop:
                answer = stop.value
                stack.pop()
        self._result.output = output._replace(inputs=(str(answer),))
        return self._result

    def _copy(self, literal: str, positive: bool, scope: Scope) -> Generator[Request, str, str]:
        if literal[0] == "-":
            return _negate((yield literal[1:], not positive, scope))
        if literal not in self._given.gates:
            return scope.get(literal, literal)
        scope = {name: scope[name] for name in sorted(self._reads[literal]) if name in scope}
        key = literal, positive or literal not in self._quantified, *scope.items()
        if key not in self._copies:
            self._copies[key] = yield from self._build(literal, positive, scope)
        return self._copies[key]

    def _build(self, name: str, positive: bool, scope: Scope) -> Generator[Request, str, str]:
        gate = self._given.gates[name]
        if gate.kind in ("exists", "forall"):
            quantifier = "e" if (gate.kind == "exists") == positive else "a"
            return (yield gate.inputs[0], positive, scope | self._bind(gate, quantifier, scope))
        cases = [gate.inputs]
        if split := gate.kind in ("xor", "ite") and name in self._quantified:
            test, *branches = gate.inputs
            then = branches[0] if gate.kind == "ite" else _negate(branches[0])
            cases = [(test, then), (_negate(test), branches[-1])]
        made = []
        for case in cases:
            inputs = []
            for literal in case:
                inputs.append((yield literal, positive, scope))
            made.append(self._add("and" if split else gate.kind, inputs, gate.line))
        return self._add("or", made, gate.line) if split else made[0]

    def _bind(self, gate: Gate, quantifier: str, scope: Scope) -> Scope:
        blocks = self._result.blocks
        place = max([self._first, *map(self._places.__getitem__, scope.values())])
        while place == len(blocks) or blocks[place][0] != quantifier:
            if place == len(blocks):
                blocks.append((quantifier, []))
            else:
                place += 1
        bound = {}
        for name in dict.fromkeys(gate.bound):
            fresh, suffix = name, len(self._places)
            while fresh in self._result.variables or (fresh != name and fresh in self._taken):
                fresh, suffix = f"{name}_{suffix}", suffix + 1
            bound[name], self._places[fresh] = fresh, place
            self._result.variables.add(fresh)
            blocks[place][1].append(fresh)
        return bound

    def _add(self, kind: str, inputs: list[str], line: int) -> str:
        checkpoint()
        gates = self._result.gates
        if len(gates) > MAX_COPIES + len(self._given.gates):
            raise self._source.error(
                f"prenexing needs more than {MAX_COPIES:,} copies of gates", line
            )
        name = f"({len(gates)})"  # no name in a file has brackets
        gates[name] = Gate(kind, tuple(inputs), (), line)
        return name
