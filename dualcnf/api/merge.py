"""A DCNF from two CNFs, one of a formula and one of its negation (thesis 7.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE, check_switches
from dualcnf.core.dcnf import MERGED, Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.limits import Limits, error_for
from dualcnf.core.options import Options
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.recovery.mirror import check_auxiliaries, mirrored_inputs
from dualcnf.recovery.reduction import with_unreduced
from dualcnf.recovery.structure import GROUPS, UNGUARDED, find_structure, normalise
from dualcnf.solving.solve import solve

_UNCHECKED = "not checked that one of the two holds for every input, so answers may be wrong"


@dataclass(frozen=True)
class Merged:
    """What `merge` built. `unchecked` says what it was told not to confirm, if anything."""

    dcnf: Dcnf
    unchecked: str | None


def merge(
    positive: Formula,
    negative: Formula,
    *,
    unchecked: bool = False,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Merged:
    """Takes its clauses from `positive` and its cubes from `negative`.

    The inputs are the variables that one of the two has as universal, and the other must have them
    as existential, unless it does not use them. All other variables are auxiliary, and may clash in
    number. It is an error unless just one of the two holds on each input. With `unchecked`, it is
    taken on trust that at least one does, which is a 2QBF. The limits are as for `check`.
    """
    check_switches(unchecked=unchecked)
    with Limits(timeout, memory):
        sides = load_qbf(positive, ignore_header), load_qbf(negative, ignore_header)
        return Merged(_merge(sides, bool(unchecked)), _UNCHECKED if unchecked else None)


def _merge(sides: tuple[Qbf, Qbf], unchecked: bool) -> Dcnf:
    shared = {-v for side in sides for v in side.prefix.flat if v < 0}
    inputs = mirrored_inputs(*sides, shared)
    for side in sides:
        check_auxiliaries(side, shared)
    first_fresh = max([native.largest_variable(sides[0].prefix.flat), *shared]) + 1
    if first_fresh + len(sides[1].prefix.flat) + 1 > MAX_VARIABLE:
        raise InputError("no room for fresh variables; renumber them", sides[0]._origin.name)
    fresh = count(first_fresh)
    other = {v: next(fresh) for v in sides[1].prefix.flat if abs(v) not in shared}
    renamed = (
        [other.get(x, x) if x > 0 else -other.get(-x, -x) for x in c] for c in sides[1].clauses
    )
    # With every variable existential, normalisation leaves the clauses' meaning alone.
    flat = [("e", sorted(shared))]
    first, second = normalise(Qbf(flat, sides[0].clauses)), normalise(Qbf(flat, renamed))
    try:
        both = Qbf(flat, first.clauses.extended(second.clauses))
        _refuse(both, True, "both formulas hold", shared, sides[1]._origin.name)
        if not unchecked:
            either = _either(first, second, sorted(shared), first_fresh + len(other))
            _refuse(either, False, "neither formula holds", shared, sides[1]._origin.name)
    except InputError as error:
        for lacking in (shared.difference(map(abs, side.prefix.flat)) for side in sides):
            if lacking:
                cause = f"the prefixes do not mirror at variable {min(lacking)}; {error.cause}"
                raise InputError(cause, sides[1]._origin.name) from None
        raise

    # Levels are even for existentials. No cube decides an auxiliary existential, so they stay out
    # of the first block, behind an extra universal if need be.
    start = int(inputs.outermost()[0] == "a")
    levels = {v: level for level, (_, block) in enumerate(inputs, start) for v in block}
    placed = levels | {v: max(2, level + level % 2) for v, level in _scopes(sides[0], levels)}
    placed |= {other[v]: level | 1 for v, level in _scopes(sides[1], levels)}
    if 1 not in placed.values():
        placed[next(fresh)] = 1
    prefix = Prefix(("ea"[placed[v] % 2], [v]) for v in sorted(placed, key=placed.__getitem__))
    clauses = Rows(native.normalise(prefix.flat, first.clauses.flat))
    cubes, owners = Rows(native.negate(second.clauses.flat)), buffer([0] * len(clauses))
    dcnf = Dcnf(
        prefix, clauses, cubes, Rows(buffer()), owners, sides[0]._origin, MERGED, first_fresh
    )
    return with_unreduced(dcnf, prefix.flat, first.clauses)


def _scopes(side: Qbf, levels: dict[int, int]) -> Iterator[tuple[int, int]]:
    """Each auxiliary variable, with the level of the last input that scopes it (thesis 7.1.2)."""
    last = 0
    for _, block in side.prefix:
        last = max([last, *(levels[v] for v in block if v in levels)])
        yield from ((v, last) for v in block if v not in levels)


def _either(first: Qbf, second: Qbf, inputs: list[int], selector: int) -> Qbf:
    """True if on every input one of the two holds. Definitions can always be met, on both sides."""
    clauses, auxiliaries = list[list[int]](), [selector]
    for side, excuse in ((first, -selector), (second, selector)):
        auxiliaries += (own := sorted(set(side.prefix.flat).difference(inputs)))
        layered = Qbf([("a", inputs), ("e", own)], side.clauses)
        owners = find_structure(layered, GROUPS, Options(UNGUARDED)).owners
        pairs = zip(owners, side.clauses, strict=True)
        clauses += (clause if owner else [*clause, excuse] for owner, clause in pairs)
    return Qbf([("a", inputs), ("e", auxiliaries)], clauses)


def _refuse(question: Qbf, value: bool, finding: str, inputs: set[int], name: str | None) -> None:
    if (solution := solve(question)).reason:
        raise error_for(solution.reason)
    if solution.value == value:
        moves = " ".join(str(x) for x in sorted(solution.assignment, key=abs) if abs(x) in inputs)
        raise InputError(f"not complementary: {finding} for the inputs {moves}", name)
