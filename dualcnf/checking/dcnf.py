"""Checks that a DCNF has the input's clauses, real definitions, and only the cubes they justify."""

from collections import defaultdict
from itertools import chain

from dualcnf.checking.clauses import Blocks, is_tautology, normal_clauses, show
from dualcnf.checking.gates import allows_no_value, allows_two_values, is_read_while_free
from dualcnf.checking.seeds import Cube, Seeds
from dualcnf.core.dcnf import Dcnf, Definition
from dualcnf.core.limits import paced
from dualcnf.core.qbf import Qbf
from dualcnf.core.verdict import Violation


def check_dcnf(qbf: Qbf, dcnf: Dcnf) -> str:
    """Says what it confirmed, or raises the first violation."""
    given, merged = Blocks(qbf.prefix), Blocks(dcnf.prefix)
    _check_prefix(given, merged)
    _check_clauses(qbf, given, dcnf)
    _check_twins(dcnf, given, merged)
    definitions = dcnf.definitions()
    _check_order(definitions, merged)

    occurrences: dict[int, list[list[int]]] = defaultdict(list)
    for clause in dcnf.clauses:
        for literal in clause:
            occurrences[literal].append(clause)
    seeds = Seeds(dcnf, definitions, given, merged)
    closing = seeds.closing([list(given.reduce(clause)) for clause in dcnf.residual()])
    for definition in paced(definitions):
        _check_definition(definition, occurrences, seeds, closing)
    form = "complete" if seeds.finish(closing) else "partial"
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


def _check_clauses(qbf: Qbf, given: Blocks, dcnf: Dcnf) -> None:
    """A clause may keep its trailing universals."""
    wanted, whole = normal_clauses(qbf), None
    seen, covered = set(), set()
    for row in chain(dcnf.clauses, dcnf._unreduced):
        clause = reduced = frozenset(row)
        if clause not in wanted:
            whole = whole or {frozenset(each) for each in qbf.clauses if not is_tautology(each)}
            reduced = given.reduce(clause) if clause in whole else clause
        if reduced not in wanted or len(clause) < len(row):
            raise Violation(f"clause {show(row)} is not a normalised clause of the input")
        if clause in seen:
            raise Violation(f"clause {show(row)} is there twice")
        seen.add(clause)
        covered.add(reduced)
    for clause in paced(wanted):
        if clause not in covered:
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

            part: set[int]
            for part in paced(nx.strongly_connected_components(nx.DiGraph(paced(edges)))):
                if len(part) > 1:
                    raise Violation(f"the definitions of {show(part)} form a cycle")
            raise Violation(f"the 't' line of {user} stands before that of its input {source}")


def _check_definition(
    definition: Definition,
    occurrences: dict[int, list[list[int]]],
    seeds: Seeds,
    closing: set[Cube],
) -> None:
    """Whether clauses make a gate is a SAT problem, so it is asked only if the cubes claim it."""
    variable, clauses = definition.variable, definition.clauses
    if not clauses:
        raise Violation(f"variable {variable} has a twin but no definition")
    head = next((x for x in (variable, -variable) if all(x in clause for clause in clauses)), 0)
    one_sided = head != 0 and len(occurrences[head]) == len(clauses)
    seeded = one_sided and seeds.accept_implication(definition, head)
    claimed = seeds.gate_cubes(definition, closing)
    flaw = _flaw(definition, occurrences, both_signs=not head) if claimed or not head else None
    if claimed and not flaw:
        seeds.accept_gate(definition, claimed)
    elif head and not one_sided:
        raise Violation(f"the I-definition of {head} lacks a clause with that literal")
    elif flaw and not seeded:
        raise Violation(f"the definition of {variable} allows {flaw} for some of its inputs")
    elif not seeded:
        raise Violation(f"a seed cube of the definition of {variable} is missing")


def _flaw(
    definition: Definition, occurrences: dict[int, list[list[int]]], *, both_signs: bool
) -> str | None:
    """Why the clauses are no gate, guarded or not."""
    variable, clauses = definition.variable, definition.clauses
    if allows_two_values(variable, clauses):
        readers = occurrences[variable] + occurrences[-variable]
        if not both_signs or is_read_while_free(variable, clauses, readers):
            return "two values"
    return "no value" if allows_no_value(variable, clauses) else None
