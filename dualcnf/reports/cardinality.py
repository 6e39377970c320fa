"""The cardinality constraints of a report, by shape, for its page."""

from collections import defaultdict
from typing import Any, NamedTuple

from dualcnf.reports.residual import Sentence, listed

_MOST_SHAPES = 12


class Shape(NamedTuple):
    copies: int
    encoding: str
    bound: str
    example: Sentence


def by_shape(constraints: list[dict[str, Any]]) -> tuple[list[Shape], int] | None:
    """The commonest shapes, and how many constraints have others."""
    alike = defaultdict(list)
    for each in constraints:
        alike[each["encoding"], _bound(each)].append(each["inputs"])
    shapes = [Shape(len(found), *key, listed(found[0], ", ")) for key, found in alike.items()]
    shapes.sort(key=lambda shape: -shape.copies)
    others = sum(shape.copies for shape in shapes[_MOST_SHAPES:])
    return (shapes[:_MOST_SHAPES], others) if shapes else None


def _bound(constraint: dict[str, Any]) -> str:
    least, most = constraint["at_least"], constraint["at_most"]
    words = "exactly" if least == most else f"{least:,} to" if least else "at most"
    guard = ", under a guard" * bool(constraint["guard"])
    return f"{words} {most:,} of {len(constraint['inputs']):,}{guard}"
