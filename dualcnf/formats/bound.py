"""Bound variables that prenexing has put into the first block. They are no moves, and never count.

A circuit's file has no way to say so, but for a comment.
"""

from collections.abc import Mapping

from dualcnf.core.circuit import Circuit

_BOUND = "dualcnf: bound"


def bound_comment(circuit: Circuit, names: Mapping[int, object]) -> list[str]:
    """The one line, if any is needed. `names` are those in the file."""
    moves = set(circuit._labels.first_block)
    bound = [str(names.get(v, v)) for v in circuit.inputs.outermost()[1] if v not in moves]
    return [" ".join([_BOUND, *bound])] if bound else []


def without_bound(block: list[int], names: Mapping[int, str], comments: list[str]) -> list[int]:
    bound = {word for each in comments if each.startswith(_BOUND) for word in each.split()[2:]}
    return [v for v in block if names.get(v, str(v)) not in bound] if bound else block
