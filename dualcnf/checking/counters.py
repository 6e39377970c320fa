"""How many inputs a long cardinality encoding lets be true, in linear time.

A SAT solver would propagate each input along the whole chain. Clauses that are left out here only
allow more, so the bounds hold for all of them.
"""

from collections import Counter, defaultdict

from dualcnf.core.limits import checkpoint, paced

_LONGEST = 3  # of the clauses that make a chain
_MOST_STATES = 1 << 12


def bounds(inputs: list[int], clauses: list[list[int]]) -> tuple[int, int]:
    """No model has fewer true inputs, and none more."""
    short = [clause for clause in clauses if 0 < len(clause) <= _LONGEST]
    return (0, 1) if _have_codes(inputs, short) else _sweep(inputs, short)


def _have_codes(inputs: list[int], clauses: list[list[int]]) -> bool:
    """Whether each input sets the same variables, and no two set them alike."""
    implied = defaultdict(set)
    for a, b in paced(clause for clause in clauses if len(clause) == 2):
        implied[-a].add(b)
        implied[-b].add(a)
    codes = {frozenset(implied[each]) for each in inputs}
    return len(codes) == len(inputs) and len({frozenset(map(abs, code)) for code in codes}) == 1


def _sweep(inputs: list[int], clauses: list[list[int]]) -> tuple[int, int]:
    """Along the chain, with the bounds so far for each assignment to the variables still needed."""
    places, weights = _chain(inputs, clauses), Counter(inputs)
    closing, last = defaultdict(list), dict(places)
    for clause in paced(clauses):
        if abs(clause[0]) in places:
            closing[end := max(places[abs(x)] for x in clause)].append(clause)
            last.update((abs(x), max(last[abs(x)], end)) for x in clause)
    done: dict[int, list[int]] = defaultdict(list)
    for variable, end in last.items():
        done[end] += variable, -variable
    states = {frozenset[int](): (0, 0)}
    for variable, place in places.items():
        checkpoint()
        before, states = states, {}
        for literal, weight in ((x, weights[x]) for x in (variable, -variable)):
            for true, (least, most) in before.items():
                if not any(map((true := true | {literal}).isdisjoint, closing[place])):
                    low, high = states.get(key := true.difference(done[place]), (len(inputs), 0))
                    states[key] = min(low, least + weight), max(high, most + weight)
        if len(states) > _MOST_STATES:
            return 0, len(inputs)
    return states.get(frozenset(), (len(inputs), 0))


def _chain(inputs: list[int], clauses: list[list[int]]) -> dict[int, int]:
    """The place of each variable: breadth first from an end, which a first walk reaches last."""
    near: dict[int, list[int]] = defaultdict(list)
    for clause in paced(clauses):
        for literal in clause:
            near[abs(literal)] += map(abs, clause)

    def walk(start: int) -> dict[int, None]:
        queue, seen = [start], {start: None}
        for variable in paced(queue):
            queue += (new := [v for v in dict.fromkeys(near[variable]) if v not in seen])
            seen.update(dict.fromkeys(new))
        return seen

    order: dict[int, None] = {}
    for variable in map(abs, inputs):
        order |= {} if variable in order else walk(next(reversed(walk(variable))))
    return {variable: place for place, variable in enumerate(order)}
