"""Clauses that follow from a few nearby AND gates, by unit propagation among those alone.

A strategy mostly repeats the formula's own gates. A SAT solver would take a conflict for each of
their clauses, and propagate through the whole circuit on the way.
"""

_DEPTH = 4
_MOST_GATES = 16  # for each literal of the clause


def follows(clause: list[int], gates: dict[int, tuple[int, int]]) -> bool:
    """`gates` has the two operands of each AND."""
    true = {-literal for literal in clause}
    if not true.isdisjoint(clause):
        return True
    for literal in clause:  # most often it is a clause of one gate
        if operands := gates.get(abs(literal)):
            a, b = operands
            if (a in true and b in true) if literal > 0 else (-a in true or -b in true):
                return True
    near: dict[int, tuple[int, int]] = {}
    layer = set(map(abs, clause))
    for _ in range(_DEPTH):
        fresh = {node: gates[node] for node in layer if node in gates and node not in near}
        near |= fresh
        if not fresh or len(near) > _MOST_GATES * len(clause):
            break
        if _conflicts(true, near):
            return True
        layer = {abs(operand) for operands in fresh.values() for operand in operands}
    return False


def _conflicts(true: set[int], gates: dict[int, tuple[int, int]]) -> bool:
    """Adds what the gates imply. The rounds are few, so a long chain is left to the solver."""
    for _ in range(2 * _DEPTH):
        before = len(true)
        for gate, (a, b) in gates.items():
            if gate in true:
                if -a in true or -b in true:
                    return True
                true.update((a, b))
            elif a in true and b in true:
                if -gate in true:
                    return True
                true.add(gate)
            elif -a in true or -b in true:
                true.add(-gate)
            elif -gate in true and (a in true or b in true):
                true.add(-b if a in true else -a)
        if len(true) == before:
            break
    return False
