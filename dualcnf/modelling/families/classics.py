"""Families from the literature."""

from functools import reduce
from itertools import pairwise

from dualcnf.core.qbf import Qbf
from dualcnf.modelling.families.encoding import Netlist


def parity(size: int) -> Netlist:
    """∃e ∀x. ⊕x → (e ⊕ ⊕x), with the parity built twice: example 3 of Goultiaeva's thesis.

    True, with e false. Cube learning on its CNF alone takes exponential time.
    """
    circuit = Netlist()
    (e,), xs = circuit.inputs("e", 1), circuit.inputs("a", size)

    def xor(a: int, b: int) -> int:
        return circuit.gate("xor", a, b)

    circuit.output = circuit.any(-reduce(xor, xs), reduce(xor, xs, e))
    return circuit


def all_equal(size: int) -> Netlist:
    """∀x ∃e. Two neighbours differ, or e equals them all: example 1 of that thesis. True."""
    circuit = Netlist()
    xs, (e,) = circuit.inputs("a", size), circuit.inputs("e", 1)

    def equal(a: int, b: int) -> int:
        return circuit.all(circuit.any(a, -b), circuit.any(-a, b))

    differences = [equal(a, -b) for a, b in pairwise(xs)]
    circuit.output = circuit.any(*differences, circuit.all(*(equal(e, x) for x in xs)))
    return circuit


def qparity(size: int) -> Qbf:
    """∃x ∀u ∃y. u ≠ ⊕x, by Beyersdorff, Chew and Janota. False; hard for Q-resolution."""
    circuit = Netlist()
    xs, (u,) = circuit.inputs("e", size), circuit.inputs("a", 1)
    circuit.output = reduce(lambda a, b: circuit.gate("xor", a, b), xs)
    chain, last = circuit.encode(one_sided=False), circuit.output
    if size == 1:  # no gate: a copy of x must stand inside u
        return Qbf([*chain.prefix, ("e", [3])], [[1, -3], [-1, 3], [u, 3], [-u, -3]])
    return Qbf(chain.prefix, [*list(chain.clauses)[:-1], [u, last], [-u, -last]])


def kbkf(size: int) -> Qbf:
    """By Kleine Büning, Karpinski and Flögel. False; hard without long-distance resolution."""
    rounds = [(3 * i + 2, 3 * i + 3, 3 * i + 4) for i in range(size)]
    finals = list(range(3 * size + 2, 4 * size + 2))
    prefix = [("e", [1])]
    clauses = [[-1], [1, -2, -3]]
    for (d, e, x), final in zip(rounds, finals, strict=True):
        following = [-f for f in finals] if final == finals[-1] else [-d - 3, -e - 3]
        prefix += [("e", [d, e]), ("a", [x])]
        clauses += [[d, x, *following], [e, -x, *following], [x, final], [-x, final]]
    return Qbf([*prefix, ("e", finals)], clauses)


def equality(size: int) -> Qbf:
    """∃e ∀u. Some e differs from its u: example 9 of Suda and Gleiss. False; its trees are huge."""
    es, us, ts = (range(1 + i * size, 1 + (i + 1) * size) for i in range(3))
    pairs = zip(es, us, ts, strict=True)
    clauses = [[sign * e, sign * u, -t] for e, u, t in pairs for sign in (1, -1)]
    return Qbf([("e", es), ("a", us), ("e", ts)], [ts, *clauses])
