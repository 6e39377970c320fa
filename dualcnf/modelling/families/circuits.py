"""Random circuits."""

from random import Random

from dualcnf.modelling.families.encoding import Netlist

# Kinds and widths, repeated to weigh them. Negated inputs and outputs make ORs of the ANDs.
_SHAPES = [("and", 2)] * 10 + [("and", 3)] * 3 + [("and", 4), ("xor", 3)]
_SHAPES += [("xor", 2)] * 2 + [("ite", 3)] * 3


def random_circuit(gates: int, random: Random) -> Netlist:
    """That many gates, all of which feed the output, over two to five alternating blocks."""
    circuit = Netlist()
    blocks = random.randint(2, 5)
    outermost = random.randrange(2)
    nodes: list[int] = []
    for block in range(blocks):
        nodes += circuit.inputs("ea"[(outermost + block) % 2], max(2, gates // (6 * blocks)))
    unused: list[int] = []
    for left in range(gates, 0, -1):
        kind, width = random.choice(_SHAPES)
        inputs: dict[int, None] = {}
        if left == 1:
            kind, width = "and", max(2, len(unused))
        # Take up unused gates the more eagerly, the fewer gates are left to do it.
        while unused and len(inputs) < width and random.randrange(left) < 4 * len(unused):
            at = random.randrange(len(unused))
            unused[at], unused[-1] = unused[-1], unused[at]
            inputs[unused.pop()] = None
        while len(inputs) < width:
            inputs[random.choice(nodes)] = None
        nodes.append(circuit.gate(kind, *(random.choice((x, -x)) for x in inputs)))
        unused.append(nodes[-1])
    circuit.output = random.choice((nodes[-1], -nodes[-1]))
    return circuit
