"""Checks that a DCNF has the input's clauses, real definitions, and only the cubes they justify."""

from collections import Counter, defaultdict
from functools import lru_cache, reduce
from operator import or_

from dualcnf.certificates.clauses import Blocks, Clause, normal_clauses, show
from dualcnf.certificates.seeds import Seeds
from dualcnf.model.dcnf import Dcnf, Definition
from dualcnf.model.limits import paced
from dualcnf.model.qbf import Qbf
from dualcnf.model.sat import find_model, refutes
from dualcnf.model.verdict import Violation

Shape = tuple[tuple[int, ...], ...]

_EASY = 100  # conflicts, within which the lighter solver is worth a try


def check_dcnf(qbf: Qbf, dcnf: Dcnf) -> str:
    """Says what it confirmed, or raises the first violation."""
    given, merged = Blocks(qbf.prefix), Blocks(dcnf.prefix)
    _check_prefix(given, merged)
    _check_clauses(normal_clauses(qbf), dcnf)
    _check_twins(dcnf, given, merged)
    definitions = dcnf.definitions()
    _check_order(definitions, merged)

    occurrences = Counter(literal for clause in dcnf.clauses for literal in clause)
    seeds = Seeds(dcnf, definitions, given, merged)
    for definition in paced(definitions):
        _check_definition(definition, occurrences, seeds)
    form = "complete" if seeds.finish(dcnf.residual()) else "partial"
    return f"a {form} DCNF (definitions: {len(definitions):,}, seed cubes: {len(dcnf.cubes):,})"


def _check_prefix(given: Blocks, merged: Blocks) -> None:
    for variable in given.index:
        if variable not in merged.index:
            raise Violation(f"the prefix lacks variable {variable}")
    last = 0
    for variable in merged.index:
        if variable not in given.index:
            if variable not in merged.universals:
                raise Violation(f"fresh variable {variable} is not universal")
        elif (variable in given.universals) != (variable in merged.universals):
            raise Violation(f"variable {variable} has changed its quantifier")
        elif given.index[variable] < last:
            raise Violation(f"variable {variable} stands after a variable of an inner block")
        else:
            last = given.index[variable]


def _check_clauses(wanted: dict[Clause, None], dcnf: Dcnf) -> None:
    seen = set()
    for row in dcnf.clauses:
        clause = frozenset(row)
        if clause not in wanted or len(clause) < len(row):
            raise Violation(f"clause {show(row)} is not a normalised clause of the input")
        if clause in seen:
            raise Violation(f"clause {show(row)} is there twice")
        seen.add(clause)
    for clause in paced(wanted):
        if clause not in seen:
            raise Violation(f"the input's clause {show(clause)} is missing")


def _check_twins(dcnf: Dcnf, given: Blocks, merged: Blocks) -> None:
    paired: set[int] = set()
    for pair in dcnf._twins:
        if len(pair) != 2 or paired.intersection(pair):
            raise Violation(f"the 't' line {show(pair)} is not two variables that no other has")
        variable, twin = pair
        if variable not in given.index or variable in given.universals:
            raise Violation(f"defined variable {variable} is no existential of the input")
        if twin not in merged.index or twin in given.index:
            raise Violation(f"twin {twin} is not a fresh variable of the prefix")
        paired.update(pair)
    for owner in dcnf._owners:
        if owner and owner not in paired:
            raise Violation(f"variable {owner} has a 'g' line but no 't' line")


def _check_order(definitions: list[Definition], merged: Blocks) -> None:
    """If every input comes before its user among the 't' lines, there is no cycle either."""
    edges = [(source, found.variable) for found in paced(definitions) for source in found.inputs]
    place = {found.variable: index for index, found in enumerate(definitions)}
    for source, user in paced(edges):
        if merged.index[source] > merged.index[user]:
            raise Violation(f"the definition of {user} uses {source}, of an inner block")
        if place.get(source, -1) > place[user]:
            import networkx as nx

            for part in paced(nx.strongly_connected_components(nx.DiGraph(paced(edges)))):
                if len(part) > 1:
                    raise Violation(f"the definitions of {show(part)} form a cycle")
            raise Violation(f"the 't' line of {user} stands before that of its input {source}")


def _check_definition(definition: Definition, occurrences: Counter[int], seeds: Seeds) -> None:
    """Whether clauses make a gate is a SAT problem, so it is asked only if the cubes claim it."""
    variable, clauses = definition.variable, definition.clauses
    if not clauses:
        raise Violation(f"variable {variable} has a twin but no definition")
    seeds.check_twin(definition)
    head = next((x for x in (variable, -variable) if all(x in clause for clause in clauses)), 0)
    one_sided = head != 0 and occurrences[head] == len(clauses)
    seeded = one_sided and seeds.accept_implication(definition, head)
    claimed = seeds.claims_gate(definition)
    flaw = _flaw(_shape(definition)) if claimed or not head else None
    if claimed and not flaw:
        seeds.accept_gate(definition)
    elif head and not one_sided:
        raise Violation(f"the I-definition of {head} lacks a clause with that literal")
    elif flaw and not seeded:
        raise Violation(f"the definition of {variable} allows {flaw} for some of its inputs")
    elif not seeded:
        raise Violation(f"a seed cube of the definition of {variable} is missing")


def _shape(definition: Definition) -> Shape:
    """Variables are renamed by first use, so that equal gates are judged once."""
    names = {definition.variable: 1}
    return tuple(
        tuple(names.setdefault(abs(lit), len(names) + 1) * (1 if lit > 0 else -1) for lit in clause)
        for clause in paced(definition.clauses)
    )


@lru_cache(maxsize=4096)
def _flaw(shape: Shape) -> str | None:
    """Why the clauses do not define variable 1, if they do not."""
    rests = [[literal for literal in clause if abs(literal) != 1] for clause in shape]
    if not refutes(rests, _EASY) and find_model(rests) is not None:
        return "two values"
    # No value: a clause of each sign has a false rest, which any two can unless their rests clash.
    sides = ([r for r, clause in zip(rests, shape, strict=True) if x in clause] for x in (1, -1))
    fewer, more = sorted(sides, key=len)
    holders: dict[int, int] = defaultdict(int)  # by literal, a bit for each of the fewer rests
    for bit, rest in enumerate(paced(fewer)):
        for literal in rest:
            holders[literal] |= 1 << bit
    for rest in paced(more):
        if reduce(or_, (holders[-literal] for literal in rest), 0).bit_count() < len(fewer):
            return "no value"
    return None
