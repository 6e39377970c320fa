"""The numbers, names and comments of a simplified formula."""

from dualcnf.core.circuit import Circuit, as_circuit
from dualcnf.core.counted import counted_variables, counting_of, showing
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.core.sat import dense_literals
from dualcnf.preprocessing.keep import Kept


def needed_for_count(qbf: Qbf) -> list[int]:
    """The variables to keep, if the file has any line for model counters."""
    counting = counting_of(qbf)
    return [*counted_variables(qbf), *map(abs, counting.weights)] if counting.lines else []


def in_manner_of(given: Qbf, result: Qbf, kept: Kept) -> Qbf:
    """Plain DIMACS if the input was, and with the input's count if it asks for one."""
    counting, known = counting_of(given), {*kept.variables, *kept.unused}
    if counting.lines:  # a fresh variable may have the number of any that is not kept
        lists = {words: [v for v in each if v in known] for words, each in counting.lists.items()}
        counting = showing(counting._replace(lists=lists), counted_variables(given))
    origin = result._origin._replace(plain=given._origin.plain, counting=counting)
    return Qbf._wrap(result.prefix.flat, result.clauses.flat, origin)


def with_names(given: Qbf, result: Qbf, kept: Kept) -> Qbf:
    """Only the kept variables get theirs, since some solvers read numbers alone."""
    names = given.names
    if not (names := {v: names[v] for v in kept.variables if v in names}):
        return result
    old = as_circuit(result)
    return Circuit(
        old.inputs, old._gates, old._output, old._labels._replace(names=names), old._origin
    )


def compacted(result: Qbf, kept: Kept) -> Qbf:
    """The kept variables come first, and each part stays in its order."""
    first = {*kept.variables, *kept.unused}
    order = sorted(map(abs, result.prefix.flat), key=lambda v: (v not in first, v))
    new = dense_literals(order)

    def renamed(literals: memoryview) -> memoryview:
        return buffer(map(new.__getitem__, literals))

    old = counting_of(result)
    lists = {words: [new[v] for v in variables] for words, variables in old.lists.items()}
    counting = old._replace(lists=lists, weights={new[x]: w for x, w in old.weights.items()})
    origin = result._origin._replace(variables=len(order), counting=counting)
    if not isinstance(result, Circuit):
        return Qbf._wrap(renamed(result.prefix.flat), renamed(result.clauses.flat), origin)
    inputs = Prefix._wrap(renamed(result.inputs.flat))
    gates = Rows.pack([kind, *(new[x] for x in wires)] for kind, *wires in result._gates)
    names = {new[v]: name for v, name in result.names.items()}
    labels = result._labels._replace(names=names, first_block=inputs.outermost()[1])
    return Circuit(inputs, gates, new[result._output], labels, origin)
