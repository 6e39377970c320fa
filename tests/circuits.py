"""Random QCIR, and an evaluator that shares nothing with the package."""

from itertools import product
from random import Random

ARITIES = {"and": (0, 4), "or": (0, 4), "xor": (2, 2), "ite": (3, 3)}


def random_qcir(seed, quantified=False):
    """The blocks, gates and output. Inputs may repeat or clash, and names may be words."""
    random = Random(seed)
    names = (f"{'n' * (seed % 2)}{number}" for number in random.sample(range(1, 99), 98))
    blocks = [(random.choice(["exists", "forall"]), [next(names), next(names)]) for _ in range(3)]
    local = [next(names), next(names)] if quantified else []
    nodes, gates = [v for _, block in blocks for v in block] + local, {}
    for _ in range(random.randint(1, 14)):
        kind = random.choice([*ARITIES, "and", "or", *(["exists", "forall"] * quantified)])
        width = random.randint(*ARITIES.get(kind, (1, 1)))
        inputs = [random.choice(["", "-"]) + random.choice(nodes[-9:]) for _ in range(width)]
        nodes.append(next(names))
        gates[nodes[-1]] = kind, inputs, [] if kind in ARITIES else [random.choice(local)]
    if quantified:
        nodes.append(next(names))
        gates[nodes[-1]] = random.choice(["exists", "forall"]), [nodes[-2]], local
    return blocks, gates, random.choice(["", "-"]) + nodes[-1]


def text(blocks, gates, output):
    lines = [f"{kind}({', '.join(block)})" for kind, block in blocks] + [f"output({output})"]
    for name, (kind, inputs, bound) in gates.items():
        lines.append(
            f"{name} = {kind}({', '.join(bound) + '; ' if bound else ''}{', '.join(inputs)})"
        )
    return "\n".join(["#QCIR-G14", *lines, ""])


def value(blocks, gates, output, fixed=None):
    def quantify(kind, variables, scope, body):
        variables = [v for v in variables if v not in (fixed or {})]
        plays = product((False, True), repeat=len(variables))
        outcomes = (body(scope | dict(zip(variables, play, strict=True))) for play in plays)
        return any(outcomes) if kind == "exists" else all(outcomes)

    def holds(literal, scope):
        if literal[0] == "-":
            return not holds(literal[1:], scope)
        if literal not in gates:
            return scope[literal]
        kind, inputs, bound = gates[literal]
        if bound:
            return quantify(kind, bound, scope, lambda inner: holds(inputs[0], inner))
        bits = [holds(each, scope) for each in inputs]
        if kind == "ite":
            return bits[1] if bits[0] else bits[2]
        return {"and": all, "or": any, "xor": lambda pair: pair[0] != pair[1]}[kind](bits)

    def play(index, scope):
        if index == len(blocks):
            return holds(output, scope)
        return quantify(*blocks[index], scope, lambda inner: play(index + 1, inner))

    return play(0, fixed or {})
