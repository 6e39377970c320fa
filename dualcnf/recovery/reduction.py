"""What universal reduction took out of a DCNF's clauses, and answers still need.

Reduction keeps the value, but forgets how the universal player falsifies the clause. A clause of
universals alone tells which first move wins, so it stays whole. Any other matters only to a
certificate, and stands beside its reduced form.
"""

from dataclasses import replace

from dualcnf import native
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.rows import Rows, buffer


def with_unreduced(dcnf: Dcnf, prefix: memoryview, given: Rows) -> Dcnf:
    """`dcnf` has the normal forms of the `given` clauses."""
    if len(given.flat) == len(dcnf.clauses.flat):
        return dcnf
    rows = list(
        {frozenset(row): row for row in Rows(native.unreduced(prefix, given.flat))}.values()
    )
    if not rows:
        return dcnf
    quantifier, block = dcnf.prefix.outermost()
    first, universals = set(block if quantifier == "a" else ()), {-v for v in prefix if v < 0}

    def tells_a_move(row: list[int]) -> bool:
        return universals.issuperset(map(abs, row)) and not first.isdisjoint(map(abs, row))

    dcnf = replace(dcnf, _unreduced=Rows.pack(row for row in rows if not tells_a_move(row)))
    if not (whole := list(filter(tells_a_move, rows))):
        return dcnf
    # The empty clause stays if some other clause is reduced to it.
    others = [row for row in given if universals.issuperset(map(abs, row))]
    empty = any(not tells_a_move(row) and not set(row) & {-x for x in row} for row in others)
    pairs = [
        (owner, row)
        for owner, clause in zip(dcnf._owners, dcnf.clauses, strict=True)
        for row in ([clause] if clause else [[]] * empty + whole)
    ]
    clauses, owners = Rows.pack(row for _, row in pairs), buffer(owner for owner, _ in pairs)
    return replace(dcnf, clauses=clauses, _owners=owners)
