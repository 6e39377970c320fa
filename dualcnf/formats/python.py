"""Strategies as a Python module. Names and gates are data, and the code is always the same."""

from collections.abc import Iterable, Iterator
from textwrap import dedent

from dualcnf.core.names import Coded, vectors_of
from dualcnf.core.strategy import Strategy
from dualcnf.formats.sink import Write, write_lines

_HEAD = '''\
    """Boolean functions, written by dualcnf. `strategy` takes the inputs, and gives the outputs."""


    def strategy(moves):
        """From a mapping to a mapping. A bit vector is a number, and a choice its text."""
        values = [False] + [None] * len(INPUTS)
        for name, value in moves.items():
            bits = VECTORS.get(name, [name])
            if bits[0] not in INPUTS and bits[0] not in OUTPUTS:
                raise ValueError(f"there is no input {name!r}")
            allowed = CHOICES.get(name, range(1 << len(bits)))
            if value not in allowed:
                raise ValueError(f"{name!r} cannot be {value!r}")
            for place, bit in enumerate(bits):
                if bit in INPUTS:
                    values[INPUTS[bit]] = bool(allowed.index(value) >> place & 1)
        for name, node in INPUTS.items():
            if values[node] is None and name not in BOUND:
                raise ValueError(f"the input {name!r} has no value")

        def read(edge):
            return bool(values[edge // 2]) != edge % 2

        for left, right in GATES:
            values.append(read(left) and read(right))
        replies = {name: read(edge) for name, edge in OUTPUTS.items() if name not in BOUND}
        for name, bits in VECTORS.items():
            if bits[0] in OUTPUTS:
                code = sum(replies.pop(bit) << place for place, bit in enumerate(bits))
                replies[name] = dict(enumerate(CHOICES.get(name, ()))).get(code, code)
        return replies


    # Node 0 is false, the inputs follow, and then the AND gates. An edge is twice a node, plus 1 if
    # it is negated.'''


def write_python(strategy: Strategy, write: Write) -> None:
    def name(variable: int) -> str:
        return ascii(strategy._names.get(variable, variable))

    def table(title: str, brackets: str, rows: Iterable[str]) -> Iterator[str]:
        yield f"{title} = {brackets[0]}"
        yield from (f"    {row}," for row in rows)
        yield brackets[1]

    inputs = (f"{name(variable)}: {node}" for node, variable in enumerate(strategy.inputs, 1))
    outputs = (f"{name(variable)}: {edge}" for variable, edge in strategy._outputs.items())
    vectors = vectors_of(strategy._names).items()
    words = (f"{word!a}: [{', '.join(map(name, bits))}]" for word, bits in vectors)
    write_lines(write, [dedent(_HEAD)])
    write_lines(write, table("INPUTS", "{}", inputs))
    write_lines(write, table("OUTPUTS", "{}", outputs))
    write_lines(write, table("VECTORS", "{}", words))
    choices = (f"{word!a}: {bits.values!a}" for word, bits in vectors if isinstance(bits, Coded))
    write_lines(write, table("CHOICES", "{}", choices))
    write_lines(write, table("BOUND", "{}", map(name, sorted(strategy._bound))))
    write_lines(write, table("GATES", "()", (f"({a}, {b})" for _, a, b in strategy._each_gate())))
