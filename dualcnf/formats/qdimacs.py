"""QDIMACS and DCNF, which extends it. The grammar is in `native/formats/parser.cpp`."""

import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from time import perf_counter

from dualcnf import native
from dualcnf.core.counted import count_unused, counting_of
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import HeaderWarning, locate
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.formats.comments import CommentReader, counting_lines
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

NO_OWNERS = buffer()

_UNREDUCED = "c dualcnf: unreduced"


def read_qdimacs(source: Source, ignore_header: bool = False, validate: bool = True) -> Qbf | Dcnf:
    """Without `validate`, a DCNF whose records do not fit together is left to the checker."""
    start = perf_counter()
    scanner, comments = native.Scanner(bool(ignore_header), validate), CommentReader()
    with source.scanning():
        for chunk in source.chunks:
            scanner.feed(chunk)
            comments.feed(chunk)
        found = scanner.finish()
    for cause in found["warnings"]:
        message = locate(f"warning: {cause}", source.name, found["header_line"])
        warnings.warn(message, HeaderWarning, stacklevel=4)

    prefix, clauses = found["prefix"], found["clauses"]
    counts = found["header"]
    if not found["counted"]:
        counts = native.largest_variable(prefix), native.count_rows(clauses)
    declared = counts[0] * (found["counted"] and not found["dcnf"])
    origin = Origin(source.name, *counts, perf_counter() - start, declared)
    counting, lines = comments.finish()
    marks, plain = found["marks"].tobytes(), found["plain"]
    origin = origin._replace(marks=marks, plain=plain, counting=counting, comments=lines)
    if not found["dcnf"]:
        return Qbf._wrap(prefix, clauses, origin)
    mark = re.search(
        rb"(?m)^c dualcnf: (simplified|merged)(?:, fresh from (\d{1,10}))?", source.comments
    )
    made = (mark[1].decode(), int(mark[2] or 0) or None) if mark else (None, None)
    cubes, twins = Rows(found["cubes"]), Rows(found["twins"])
    dcnf = Dcnf(Prefix._wrap(prefix), Rows(clauses), cubes, twins, found["owners"], origin, *made)
    return replace(dcnf, _unreduced=_read_unreduced(source, dcnf), _from_file=True)


def _read_unreduced(source: Source, dcnf: Dcnf) -> Rows:
    """Each must be a clause of the DCNF with trailing universals, or it could change the value."""
    if _UNREDUCED.encode() not in source.comments:
        return Rows(buffer())
    place = {abs(v): (at, v < 0) for at, v in enumerate(dcnf.prefix.flat)}
    present, rows = set(map(frozenset, dcnf.clauses)), []
    for number, line in enumerate(source.comments.decode(errors="replace").splitlines(), 1):
        if not (line := " ".join(line.split())).startswith(_UNREDUCED):
            continue
        formed = re.fullmatch(r"( -?[1-9]\d{0,9})+ 0", rest := line.removeprefix(_UNREDUCED))
        row = list(map(int, rest.split()[:-1])) if formed else [0]
        known = len(place.keys() & map(abs, row)) == len(row)
        reduced = sorted(row, key=lambda x: place[abs(x)]) if known else []
        while reduced and place[abs(reduced[-1])][1]:
            reduced.pop()
        if not known or frozenset(reduced) not in present:
            raise source.error("no clause of the DCNF is the reduced form of this one", number)
        rows.append(row)
    return Rows.pack(rows)


def lines_of(qbf: Qbf, clauses: Iterable[int]) -> list[int]:
    """The line on which each of these starts; none unless the formula was read from QDIMACS."""
    if not (pairs := memoryview(qbf._origin.marks).cast("i")):
        return []
    starts, places, lines = native.row_starts(qbf.clauses.flat), pairs[::2], []
    for at in clauses:
        mark = bisect_right(places, starts[at]) - 1
        lines.append(pairs[2 * mark + 1] + at - bisect_left(starts, places[mark]))
    return lines


def write_qdimacs(qbf: Qbf, write: Write) -> None:
    """Plain DIMACS stays plain. The header keeps unused variables, since they double a count."""
    prefix, comments = qbf.prefix.flat, counting_lines(counting_of(qbf))
    plain = qbf._origin.plain and min(prefix, default=0) >= 0
    largest = max(native.largest_variable(prefix), qbf._origin.declared * bool(count_unused(qbf)))
    header = [f"p cnf {largest} {len(qbf.clauses)}"]
    # Counters take their comments after the header, and QBF solvers only before it.
    write_lines(write, [*header, *comments] if plain else [*comments, *header])
    write(b"" if plain else native.print_prefix(prefix))
    native.print_rows(write, qbf.clauses.flat, "", NO_OWNERS)


def write_dcnf(dcnf: Dcnf, write: Write) -> None:
    if dcnf._made:
        fresh = f", fresh from {dcnf._first_fresh}" if dcnf._first_fresh else ""
        write(f"c dualcnf: {dcnf._made}{fresh}\n".encode())
    write_lines(write, (" ".join([_UNREDUCED, *map(str, row), "0"]) for row in dcnf._unreduced))
    largest = native.largest_variable(dcnf.prefix.flat)
    write(b"p dcnf %d %d %d\n" % (largest, len(dcnf.clauses), len(dcnf.cubes)))
    write(native.print_prefix(dcnf.prefix.flat))
    native.print_rows(write, dcnf._twins.flat, "t", NO_OWNERS)
    native.print_rows(write, dcnf.clauses.flat, "", dcnf._owners)
    native.print_rows(write, dcnf.cubes.flat, "k", NO_OWNERS)
