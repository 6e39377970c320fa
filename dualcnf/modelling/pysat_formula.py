"""python-sat's `Formula` objects as gates. An atom is the variable that has its name."""

import sys
from functools import reduce
from itertools import pairwise
from typing import Any

from dualcnf.core.errors import InputError
from dualcnf.modelling.network import FALSE, TRUE, Network

_OPERANDS = {
    "Neg": ("subformula",),
    "Implies": ("left", "right"),
    "ITE": ("cond", "cons1", "cons2"),
}


def is_formula(given: object) -> bool:
    return isinstance(given, getattr(sys.modules.get("pysat.formula"), "Formula", ()))


def translate(network: Network, root: Any) -> int:
    inputs = {name: node for node, name in network.names.items()}
    done: dict[int, int] = {}  # by `id`, since a formula's hash walks all of it
    stack = [root]
    while stack:
        operands = _operands(formula := stack[-1])
        if waiting := [each for each in operands if id(each) not in done]:
            stack += waiting
        elif id(stack.pop()) not in done:
            done[id(formula)] = _gate(network, formula, [done[id(x)] for x in operands], inputs)
    return done[id(root)]


def _operands(formula: Any) -> list[Any]:
    fields = _OPERANDS.get(type(formula).__name__)
    return [getattr(formula, f) for f in fields] if fields else getattr(formula, "subformulas", [])


def _gate(network: Network, formula: Any, operands: list[int], inputs: dict[str, int]) -> int:
    def atom(name: object) -> int:
        if isinstance(name, bool):
            return TRUE if name else FALSE
        if isinstance(name, int) and name < 0:
            return -atom(-name)
        if str(name) not in inputs:
            raise InputError(f"the atom {name!r} is no variable; name it in forall or exists")
        return inputs[str(name)]

    match type(formula).__name__:
        case "Atom":
            return atom(formula.object)
        case "Neg":
            return -operands[0]
        case "And":
            return network.all(operands)
        case "Or":
            return network.any(operands)
        case "Implies":
            return network.either(-operands[0], operands[1])
        case "XOr":
            return reduce(network.differ, operands, FALSE)
        case "Equals":
            return network.all([-network.differ(a, b) for a, b in pairwise(operands)])
        case "ITE":
            return network.choose(*operands)
        case "CNF":
            return network.all([network.any(map(atom, clause)) for clause in formula.clauses])
    raise InputError(f"python-sat's {type(formula).__name__} is not supported")
