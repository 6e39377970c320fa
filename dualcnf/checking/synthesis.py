"""Checks synthesised functions against the specification alone.

They are wrong if they fail on an input for which some other outputs succeed. That is one SAT
question, over two copies of the formula: one with the functions, and one with a free rival.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import compress

from dualcnf.checking.strategy import LosingPlay, check_dependencies, is_true
from dualcnf.core.circuit import as_specification, specification_inputs
from dualcnf.core.limits import checkpoint, paced
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.sat import SatSolver, refutes, renumbered
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Violation

_CONFLICTS = 100  # for whether some clauses determine a variable
_MOST_TRIES = 20  # for one variable


def check_synthesis(given: Qbf, functions: Strategy, total: bool) -> str:
    qbf, functions = as_specification(given), replace(functions, value=True)
    inputs = specification_inputs(qbf)
    check_dependencies(qbf, functions)
    play, size = LosingPlay(qbf, functions, True), f"(AND gates: {functions.gates:,})"

    def spelled(model: list[int]) -> str:
        true, names = set(model), qbf.names
        return " ".join(spell(v if is_true(play.image[v], true) else -v, names) for v in inputs)

    with SatSolver(play.clauses(), hard=True) as solver:
        if (failure := solver.solve_fully()) is None:
            return f"the functions are total, so the formula is true {size}"
        if total:
            raise Violation(f"the functions are not total: they fail on: {spelled(failure)}")
        shared = _agreed(inputs, list(compress(qbf.clauses, play.holds)))
        variables = map(abs, qbf.prefix.flat)
        rival = {v: play.image[v] if v in shared else next(play.fresh) for v in variables}
        solver.add([rival[x] if x > 0 else -rival[-x] for x in each] for each in qbf.clauses)
        if (model := solver.solve_fully()) is not None:
            raise Violation(f"the functions fail where other outputs succeed, on: {spelled(model)}")
    none = f"they are not total: no outputs do on: {spelled(failure)}"
    return f"the functions satisfy the formula wherever any outputs do {size}; {none}"


def _agreed(inputs: list[int], clauses: list[list[int]]) -> set[int]:
    """The variables on which any two models of the clauses agree, if they do on the inputs.

    It finds those that clauses over such variables determine. Left to itself, a SAT solver takes
    very long to see that two copies of a circuit are equal.
    """
    waiting = [set(map(abs, clause)) for clause in paced(clauses)]
    places: dict[int, list[int]] = defaultdict(list)
    for place, variables in enumerate(waiting):
        for variable in variables:
            places[variable].append(place)
    rests: dict[int, list[list[int]]] = defaultdict(list)
    tries: dict[int, int] = defaultdict(int)
    agreed, layer = set(inputs), inputs
    ready = [place for place, variables in enumerate(waiting) if len(variables) == 1]
    while layer or ready:
        for variable in layer:
            for place in places[variable]:
                waiting[place].remove(variable)
                ready += [place] * (len(waiting[place]) == 1)
        touched = set()
        for place in ready:
            for variable in waiting[place]:
                own = {literal for literal in clauses[place] if abs(literal) == variable}
                if len(own) == 1:  # a tautology says nothing
                    rests[variable].append([x for x in clauses[place] if x not in own])
                    touched.add(variable)
        layer, ready = [], []
        for variable in touched:
            tries[variable] += 1
            if tries[variable] <= _MOST_TRIES and _contradict(rests[variable]):
                layer.append(variable)
        agreed.update(layer)
    return agreed


def _contradict(clauses: list[list[int]]) -> bool:
    """Then one of them is false, and forces the variable that it was the rest of."""
    checkpoint()
    units = {clause[0] for clause in clauses if len(clause) == 1}
    if any(all(-literal in units for literal in clause) for clause in clauses):
        return True
    return len(clauses) > 2 and refutes(renumbered(clauses), _CONFLICTS)
