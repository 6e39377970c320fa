"""The numbers, names and comments of a simplified formula."""

from dualcnf.core.circuit import Circuit, as_circuit, names_of, shown_variables
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.preprocessing.keep import Kept


def in_manner_of(given: Qbf, result: Qbf) -> Qbf:
    """Plain DIMACS if the input was, and with the input's projection."""
    known = set(shown_variables(given))  # a fresh variable may have the number of any other
    shown = tuple((k, tuple(filter(known.__contains__, vs))) for k, vs in given._origin.projection)
    origin = result._origin._replace(plain=given._origin.plain, projection=shown)
    return Qbf._wrap(result.prefix.flat, result.clauses.flat, origin)


def with_names(given: Qbf, result: Qbf, kept: Kept) -> Qbf:
    """Only the kept variables get theirs, since some solvers read numbers alone."""
    names = names_of(given)
    if not (names := {v: names[v] for v in kept.variables if v in names}):
        return result
    old = result if isinstance(result, Circuit) else as_circuit(result)
    return Circuit(
        old.inputs, old._gates, old._output, old._labels._replace(names=names), old._origin
    )


def compacted(result: Qbf, kept: Kept) -> Qbf:
    """The kept variables come first, and each part stays in its order."""
    first = {*kept.variables, *kept.unused}
    order = sorted(map(abs, result.prefix.flat), key=lambda v: (v not in first, v))
    new = {sign * v: sign * n for n, v in enumerate([0, *order]) for sign in (1, -1)}

    def renamed(literals: memoryview) -> memoryview:
        return buffer(map(new.__getitem__, literals))

    shown = tuple((k, tuple(new[v] for v in vs)) for k, vs in result._origin.projection)
    origin = result._origin._replace(variables=len(order), projection=shown)
    if not isinstance(result, Circuit):
        return Qbf._wrap(renamed(result.prefix.flat), renamed(result.clauses.flat), origin)
    inputs = Prefix._wrap(renamed(result.inputs.flat))
    gates = Rows.pack([kind, *(new[x] for x in wires)] for kind, *wires in result._gates)
    names = {new[v]: name for v, name in result.names.items()}
    labels = result._labels._replace(names=names, first_block=inputs.outermost()[1])
    return Circuit(inputs, gates, new[result._output], labels, origin)
