"""Checks that a DCNF has the input's clauses, real definitions, and only the cubes they justify."""

from collections import Counter
from functools import lru_cache

import networkx as nx
from pysat.solvers import Solver

from dualcnf.certificates.clauses import Blocks, Clause, normal_clauses, show
from dualcnf.certificates.seeds import Seeds
from dualcnf.model.dcnf import Dcnf, Definition
from dualcnf.model.qbf import Qbf
from dualcnf.model.verdict import Violation


def check_dcnf(qbf: Qbf, dcnf: Dcnf) -> str:
    """Says what it confirmed, or raises the first violation."""
    given, merged = Blocks(qbf.prefix), Blocks(dcnf.prefix)
    _check_prefix(given, merged)
    _check_clauses(normal_clauses(qbf), dcnf)
    _check_twins(dcnf, given, merged)
    definitions = dcnf.definitions()
    _check_order(definitions, given)

    occurrences = Counter(literal for clause in dcnf.clauses for literal in clause)
    seeds = Seeds(dcnf, definitions, given, merged)
    for definition in definitions:
        seeds.expect(definition, _readings(definition, occurrences))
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
    for clause in wanted:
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


def _check_order(definitions: list[Definition], given: Blocks) -> None:
    edges = [(source, found.variable) for found in definitions for source in found.inputs]
    graph: nx.DiGraph[int] = nx.DiGraph(edges)
    if not nx.is_directed_acyclic_graph(graph):
        loop = next(part for part in nx.strongly_connected_components(graph) if len(part) > 1)
        raise Violation(f"the definitions of {show(loop)} form a cycle")
    place = {found.variable: index for index, found in enumerate(definitions)}
    for source, user in edges:
        if given.index[source] > given.index[user]:
            raise Violation(f"the definition of {user} uses {source}, of an inner block")
        if place.get(source, -1) > place[user]:
            raise Violation(f"the 't' line of {user} stands before that of its input {source}")


def _readings(definition: Definition, occurrences: Counter[int]) -> list[int]:
    """The sound ways to read the clauses: 0 as a gate, a literal as an I-definition of it."""
    variable, clauses = definition.variable, definition.clauses
    if not clauses:
        raise Violation(f"variable {variable} has a twin but no definition")
    # Variables are renamed by first use, so that equal gates share one pair of SAT calls.
    names = {variable: 1}
    shape = tuple(
        tuple(names.setdefault(abs(lit), len(names) + 1) * (1 if lit > 0 else -1) for lit in clause)
        for clause in clauses
    )
    for head in (variable, -variable):
        if all(head in clause for clause in clauses):
            readings = [head] if occurrences[head] == len(clauses) else []
            readings += [] if _flaw(shape) else [0]
            if not readings:
                raise Violation(f"the I-definition of {head} lacks a clause with that literal")
            return readings
    if flaw := _flaw(shape):
        raise Violation(f"the definition of {variable} allows {flaw} for some of its inputs")
    return [0]


@lru_cache(maxsize=4096)
def _flaw(shape: tuple[tuple[int, ...], ...]) -> str | None:
    """Why the clauses do not define variable 1, if they do not."""
    rests = [[literal for literal in clause if abs(literal) != 1] for clause in shape]
    if _satisfiable(rests):
        return "two values"
    # No value: a clause of each sign has a false rest. A selector stands for each such rest.
    first = max(abs(literal) for clause in shape for literal in clause) + 1
    selectors = list(enumerate(shape, first))
    stuck = [[s for s, clause in selectors if head in clause] for head in (1, -1)]
    stuck += ([-s, -literal] for s, rest in enumerate(rests, first) for literal in rest)
    return "no value" if _satisfiable(stuck) else None


def _satisfiable(clauses: list[list[int]]) -> bool:
    with Solver(name="minisat22") as solver:
        for clause in clauses:
            solver.add_clause(clause)
        return bool(solver.solve())
