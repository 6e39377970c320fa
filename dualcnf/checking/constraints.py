"""Checks that a formula's clauses imply the cardinality constraints that a report names.

Each is held against the clauses over its own variables alone. Otherwise a false formula would imply
them all.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, count
from typing import Any

from dualcnf.checking.clauses import Clause, normal_clauses, show
from dualcnf.checking.counters import bounds
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.pool import call
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.core.sat import find_model, renumbered
from dualcnf.core.verdict import Violation

_FEW_CLAUSES = 2000


def check_report(qbf: Qbf, report: Report, name: str | None) -> str:
    """Says what it confirmed, or raises the first violation."""
    if report.simplify:
        raise InputError("it is about a simplified formula, and cannot be verified", name)
    clauses = normal_clauses(qbf)
    if len(clauses) != report.clauses:
        raise Violation(f"the formula has {len(clauses):,} clauses, not {report.clauses}")
    by_variable: dict[int, list[Clause]] = defaultdict(list)
    for clause in paced(clauses):
        for literal in clause:
            by_variable[abs(literal)].append(clause)
    for place, named in enumerate(paced(report.constraints), 1):
        if not _is_well_formed(named):
            raise InputError(f"constraint {place} is not as a report has them", name)
        if broken := _broken_bound(named, clauses, by_variable):
            raise Violation(f"the clauses do not imply {broken} of {show(named['inputs'])}")
    return f"a report whose constraints hold (constraints: {len(report.constraints):,})"


def _is_well_formed(named: Any) -> bool:
    if not isinstance(named, dict):
        return False
    lists = [named.get(key) for key in ("inputs", "guard", "auxiliaries")]
    return all(type(named.get(key)) is int for key in ("at_least", "at_most")) and all(
        isinstance(each, list) and all(type(x) is int and x for x in each) for each in lists
    )


def _broken_bound(
    named: dict[str, Any], clauses: dict[Clause, None], by_variable: dict[int, list[Clause]]
) -> str | None:
    inputs, guard, least, most = (named[key] for key in ("inputs", "guard", "at_least", "at_most"))

    def has(literals: Iterable[int]) -> bool:
        return frozenset(chain(literals, guard)) in clauses

    # Most are spelled out, and need no solver.
    spelled_most = most == 1 and all(has((-a, -b)) for a, b in paced(combinations(inputs, 2)))
    spelled_least = least < 1 or (least == 1 and has(inputs))
    if spelled_most and spelled_least and len(set(inputs)) == len(inputs):
        return None
    own = set(map(abs, chain(inputs, named["auxiliaries"])))
    known = own.union(map(abs, guard))
    near = {c for v in own for c in by_variable.get(v, ()) if known.issuperset(map(abs, c))}
    given = [[x for x in clause if x not in guard] for clause in paced(near)]
    given += ([-literal] for literal in guard)
    low, high = bounds(inputs, given)
    for text, literals, too_many, shown in (
        (f"at most {most}", inputs, most + 1, high <= most),
        (
            f"at least {least}",
            [-x for x in inputs],
            len(inputs) - least + 1,
            spelled_least or low >= least,
        ),
    ):
        if too_many <= len(literals) and not shown:
            violation = _at_least(max(too_many, 0), literals, count(max(known, default=0) + 1))
            if _is_satisfiable(list(renumbered(chain(given, violation)))):
                return text
    return None


def _is_satisfiable(clauses: list[list[int]]) -> bool:
    """On a long chain the solver can take minutes between two looks at the limits."""
    if len(clauses) < _FEW_CLAUSES:
        return find_model(clauses) is not None
    model, error, *_ = call(lambda: find_model(clauses))
    if error:
        raise error
    return model is not None


def _at_least(least: int, literals: list[int], fresh: Iterator[int]) -> Iterator[list[int]]:
    """A counter up to that many, or else up to how many may be false; whichever is smaller."""
    spare = len(literals) - least
    if least <= spare:
        reached: list[int] = []  # by count from 1; each is true only if so many are so far
        for literal in paced(literals):
            before, reached = reached, [next(fresh) for _ in range(min(least, len(reached) + 1))]
            for at, now in enumerate(reached):
                yield [-now, *before[at : at + 1], literal]
                yield from [[-now, *before[at - 1 : at]]] * (at > 0)
        yield from [[reached[-1]]] if least else []
        return
    missed: list[int] = []  # likewise; each is true if so many are false
    for literal in paced(literals):
        before, missed = missed, [next(fresh) for _ in range(min(spare + 1, len(missed) + 1))]
        yield from ([-old, new] for old, new in zip(before, missed, strict=False))
        yield [literal, missed[0]]
        yield from ([literal, -old, new] for old, new in zip(before, missed[1:], strict=False))
    yield [-missed[spare]]
