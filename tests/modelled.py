"""The values of a builder's expressions, by a walk that shares nothing with the product's."""

from itertools import product


def holds(network, literal, values):
    """`values` has the inputs, by node, and gains the gates."""
    if (node := abs(literal)) not in values:
        kind, *operands = network.gate(node)
        if kind == 5:
            inputs = {n: v for n, v in values.items() if not network.gate(n)}
            cases = product((False, True), repeat=len(operands) - 1)
            bound = (inputs | dict(zip(operands[1:], case, strict=True)) for case in cases)
            values[node] = any(holds(network, operands[0], each) for each in bound)
        else:
            bits = [holds(network, x, values) for x in operands]
            values[node] = (
                all(bits) if kind == 1 else bits[0] != bits[1] if kind == 3 else bits[2 - bits[0]]
            )
    return values[node] == (literal > 0)


def simulate(word, **numbers):
    network, bits, values = word._network, word._bits, {}
    for node, name in network.names.items():
        base, _, place = name.rstrip("]").partition("[")
        values[node] = bool(numbers.get(base, 0) >> int(place or 0) & 1)
    for node in sorted(network.cone(bits)) if not network.locals else ():
        holds(network, node, values)  # in order, so that it never recurses far
    number = sum(holds(network, bit, values) << at for at, bit in enumerate(bits))
    return number - ((word._word().signed and number >> len(bits) - 1) << len(bits))


def random_condition(random, f, bits, size=8, quantifiers=False):
    pool = list(bits)
    for _ in range(size):
        a, b, c = (
            ~x if random.random() < 0.5 else x for x in random.choices(pool[-7:] + pool, k=3)
        )
        pool.append(random.choice([a & b, a | b, a | b, a ^ b, f.ite(a, b, c)]))
        if quantifiers and random.random() < 0.4:
            pool[-1] = (
                random.choice([f.every, f.some])(
                    random.sample(bits, random.randint(1, 2)), pool[-1]
                )
                ^ c
            )
    return pool[-1]


def wins(condition, blocks, fixed):
    """By brute force. `blocks` are pairs of `any` or `all`, and names."""
    if not blocks:
        return bool(simulate(condition, **fixed))
    (player, names), *rest = blocks
    names = [name for name in names if name not in fixed]
    cases = product((0, 1), repeat=len(names))
    return player(wins(condition, rest, fixed | dict(zip(names, c, strict=True))) for c in cases)
