"""Strategies as a Python module. Names and gates are data, and the code is always the same."""

from collections.abc import Iterable, Iterator
from textwrap import dedent

from dualcnf.core.names import vectors_of
from dualcnf.core.strategy import Strategy
from dualcnf.formats.sink import Write, write_lines

_HEAD = '''\
    """Boolean functions, written by dualcnf. `strategy` takes the inputs, and gives the outputs."""


    def strategy(moves):
        """From a mapping to a mapping. A bit vector is a number, and an input left out is false."""
        values = [False] * (1 + len(INPUTS))
        for name, value in moves.items():
            bits = VECTORS.get(name, [name])
            if value not in range(1 << len(bits)):
                raise ValueError(f"{name!r} cannot be {value!r}")
            for place, bit in enumerate(bits):
                if bit not in OUTPUTS:
                    values[INPUTS[bit]] = bool(int(value) >> place & 1)

        def read(edge):
            return values[edge // 2] != edge % 2

        for left, right in GATES:
            values.append(read(left) and read(right))
        replies = {name: read(edge) for name, edge in OUTPUTS.items()}
        for name, bits in VECTORS.items():
            if bits[0] in OUTPUTS:
                replies[name] = sum(replies.pop(bit) << place for place, bit in enumerate(bits))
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
    write_lines(write, table("GATES", "()", (f"({a}, {b})" for _, a, b in strategy._each_gate())))
