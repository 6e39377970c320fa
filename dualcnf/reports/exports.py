"""What was recovered, in the forms that other tools read."""

from dualcnf import native
from dualcnf.core.counted import counted_variables, counting_of, showing
from dualcnf.core.errors import InputError, printable
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.formats.qaiger import write_recovered
from dualcnf.formats.qcir import write_gates
from dualcnf.formats.qdimacs import write_qdimacs
from dualcnf.formats.sink import Write, write_lines
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.recovery.structure import room_for_fresh_variables
from dualcnf.recovery.support import independent_support
from dualcnf.reports.verilog import write_words


def write_circuit(result: Reconstruction, write: Write, all_gates: bool) -> None:
    """QCIR with nothing that QuAbS, CQESTO or Qute refuses."""
    inputs, gates, output = _list_gates(result, all_gates)
    if inputs.outermost()[0] == "a" or not inputs.flat:  # CQESTO takes a first `forall` for free
        with room_for_fresh_variables(result.dcnf._origin):
            inputs = Prefix._wrap(buffer([output + 1, *inputs.flat]))
    write_gates(inputs, gates, output, {}, write)
    write_lines(write, (f"# {v} {printable(name)}" for v, name in result.names.items()))


def write_aig(result: Reconstruction, write: Write, all_gates: bool) -> None:
    inputs, gates, output = _list_gates(result, all_gates)
    write_recovered(
        inputs, gates, [output, *_unread(result, inputs, all_gates)], result.names, write
    )


def write_verilog(result: Reconstruction, write: Write, all_gates: bool) -> None:
    inputs, gates, output = _list_gates(result, True)
    outputs = [output, *_unread(result, inputs, all_gates)]
    write_words(inputs, gates, outputs, result.report.words, result.names, write)


def _unread(result: Reconstruction, inputs: Prefix, all_gates: bool) -> list[int]:
    """Other tools drop such a gate, unless it is an output. QAIGER has only one."""
    if not all_gates or min(inputs.flat, default=0) < 0:
        return []
    structure = result._structure
    rows = zip(structure.owners, structure.qbf.clauses, strict=True)
    read = {abs(x) for owner, clause in rows for x in clause if abs(x) != owner}
    return [v for v in map(abs, structure.outputs) if v not in read]


def write_support(result: Reconstruction, write: Write) -> None:
    qbf, origin = result._given, result._given._origin
    if result.report.simplify:
        raise InputError("simplifying changes the models, so there is no support", origin.name)
    if min(qbf.prefix.flat, default=0) < 0:
        raise InputError("a support is for a formula with no universal variable", origin.name)
    counting, counted = counting_of(qbf), counted_variables(qbf)
    weighted = set(map(abs, counting.weights)).intersection(counted)  # a gate's weight counts too
    support = sorted(weighted.union(independent_support(result._structure, counted)))
    origin = origin._replace(plain=True, counting=showing(counting, support))
    write_qdimacs(Qbf._wrap(qbf.prefix.flat, qbf.clauses.flat, origin), write)


def _list_gates(result: Reconstruction, all_gates: bool) -> tuple[Prefix, Rows, int]:
    """The inputs, the gates and the output, which has the largest number."""
    structure = result._structure
    last = native.largest_variable(structure.qbf.prefix.flat)
    with room_for_fresh_variables(result.dcnf._origin):
        inputs, gates = native.list_definitions(structure.buffers, last, all_gates)
    return Prefix._wrap(inputs), Rows(gates), gates[-3]  # the last row is an AND of one input
