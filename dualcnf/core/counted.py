"""Which variables a count is over, by the rules of the model counting competition."""

import re
from collections.abc import Iterable

from dualcnf import native
from dualcnf.core.circuit import Circuit, first_block
from dualcnf.core.errors import InputError
from dualcnf.core.qbf import SHOW, Counting, Qbf

MOST_LISTED = 10_000_000  # variables, in a range or in a comment that we write
_MOST_UNUSED = 100_000  # that get 'V' lines; past that, a header is rather a bound


def count_unused(qbf: Qbf) -> int:
    """Variables that only the header has. They join a first block of existentials."""
    bound, declared = qbf.prefix.flat, qbf._origin.declared
    if not declared or (bound and bound[0] < 0):
        return 0
    if native.largest_variable(bound) <= declared:
        return declared - len(bound)
    return declared - sum(abs(v) <= declared for v in bound)


def unused_among(qbf: Qbf, variables: Iterable[int]) -> list[int]:
    if not count_unused(qbf):
        return []
    declared = {v for v in variables if 0 < v <= qbf._origin.declared}
    return sorted(declared.difference(map(abs, qbf.prefix.flat)))


def only_in_header(qbf: Qbf, wanted: Iterable[int] = ()) -> list[int]:
    """All the unused ones; but if they are too many to list, just those that are wanted."""
    few = count_unused(qbf) <= _MOST_UNUSED
    return unused_among(qbf, range(1, qbf._origin.declared + 1) if few else wanted)


def counting_of(qbf: Qbf) -> Counting:
    """For those who count, or who must keep a count. To all others these are only comments."""
    counting, name = qbf._origin.counting or Counting({}, {}, {}), qbf._origin.name
    if line := counting.lines.get("unreadable"):
        forms = "'c p show 1 2 0', 'c p weight -1 0.5 0' or one 'c MUST MULTIPLY BY 8'"
        raise InputError(f"this line is for model counters, and must be like {forms}", name, line)
    named = {*map(abs, counting.weights), *(v for each in counting.lists.values() for v in each)}
    for variable in sorted(named.difference(map(abs, qbf.prefix.flat if named else ()))):
        if variable > qbf._origin.declared:
            cause = f"a line for model counters names variable {variable}, which the formula lacks"
            raise InputError(cause, name, counting.lines.get("list") or counting.lines["weight"])
    return counting


def shown_variables(qbf: Qbf) -> list[int] | None:
    """Those that `c p show` and `c ind` lines name, if there are any such lines."""
    lists = [each for words, each in counting_of(qbf).lists.items() if words in (SHOW, "c ind")]
    return sorted({variable for each in lists for variable in each}) if lists else None


def counted_variables(qbf: Qbf) -> list[int]:
    """The shown ones, or else the whole first block."""
    if (shown := shown_variables(qbf)) is not None:
        return shown
    if count_unused(qbf) > MOST_LISTED:
        cause = f"the header declares over {MOST_LISTED:,} unused variables; name those that count"
        raise InputError(f"{cause} in a '{SHOW}' line", qbf._origin.name)
    return sorted([*first_block(qbf), *unused_among(qbf, range(1, qbf._origin.declared + 1))])


def factor_of(qbf: Qbf, is_projected: bool) -> int:
    """That which its file puts on a count. Weights are refused."""
    from decimal import Decimal  # `int` refuses thousands of digits

    counting, name = counting_of(qbf), qbf._origin.name
    if line := counting.lines.get("weight"):
        cause = "this file has weights, and dualcnf counts without; use a weighted counter"
        raise InputError(cause, name, line)
    found = re.fullmatch(r"2\*\*([0-9]{1,9})|([0-9]+)", counting.factor or "1")
    if not found or (counting.factor and is_projected):
        cause = "holds for the file's own projection alone" if found else "is no whole number"
        raise InputError(f"the factor on the count {cause}", name, counting.lines["factor"])
    return int(Decimal(found[2] or 1)) << int(found[1] or 0)


def showing(counting: Counting, variables: list[int]) -> Counting:
    """With these as the shown ones, in each form of comment that it had."""
    forms = [SHOW, *["c ind"] * ("c ind" in counting.lists)]
    return counting._replace(lists=counting.lists | dict.fromkeys(forms, variables))


def with_its_count(qbf: Qbf) -> Qbf:
    """For QDIMACS, in which a circuit's bound variables and gaps in its numbers would count."""
    if qbf._origin.counting:
        return qbf
    moves, prefix = first_block(qbf), qbf.prefix.flat
    has_gaps = isinstance(qbf, Circuit) and len(prefix) < native.largest_variable(prefix)
    if not (has_gaps and prefix[0] > 0) and len(moves) == len(qbf.inputs.outermost()[1]):
        return qbf
    origin = qbf._origin._replace(counting=showing(Counting({}, {}, {}), moves))
    return Qbf._wrap(prefix, qbf.clauses.flat, origin)
