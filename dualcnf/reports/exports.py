"""What was recovered, in the forms that other tools read."""

from itertools import chain

from dualcnf import native
from dualcnf.core.circuit import only_in_header, shown_variables
from dualcnf.core.errors import InputError, printable
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows, buffer
from dualcnf.formats.projection import SHOW
from dualcnf.formats.qaiger import write_gates_as_aiger
from dualcnf.formats.qcir_writer import write_gates
from dualcnf.formats.qdimacs import write_qdimacs
from dualcnf.formats.sink import Write, write_lines
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.recovery.structure import room_for_fresh_variables
from dualcnf.recovery.support import independent_support


def write_circuit(result: Reconstruction, write: Write, all_gates: bool) -> None:
    """QCIR with nothing that QuAbS, CQESTO or Qute refuses."""
    inputs, gates, output = _list_gates(result, all_gates)
    if inputs.outermost()[0] == "a" or not inputs.flat:  # CQESTO takes a first `forall` for free
        with room_for_fresh_variables(result.dcnf._origin):
            inputs = Prefix._wrap(buffer([output + 1, *inputs.flat]))
    write_gates(inputs, gates, output, write, max([output, *inputs.flat[:1]]), {})
    write_lines(write, (f"# {v} {printable(name)}" for v, name in result._names.items()))


def write_aig(result: Reconstruction, write: Write, all_gates: bool) -> None:
    inputs, gates, output = _list_gates(result, all_gates)
    plain, unread = min(inputs.flat, default=0) >= 0, []
    if plain and all_gates:  # other tools drop a gate that no output reads
        structure = result._structure
        rows = zip(structure.owners, structure.qbf.clauses, strict=True)
        read = {abs(x) for owner, clause in rows for x in clause if abs(x) != owner}
        unread = [v for v in map(abs, structure.outputs) if v not in read]
    outputs = [output, *unread]
    write_gates_as_aiger(inputs, gates, outputs, result._names, write, binary=True, plain=plain)


def write_support(result: Reconstruction, write: Write) -> None:
    qbf, origin = result._given, result._given._origin
    if result.report.simplify:
        raise InputError("simplifying changes the models, so there is no support", origin.name)
    if min(qbf.prefix.flat, default=0) < 0:
        raise InputError("a support is for a formula with no universal variable", origin.name)
    every = sorted(chain(qbf.prefix.flat, only_in_header(qbf)))
    counted = shown_variables(qbf) if origin.projection else every
    support = tuple(independent_support(result._structure, counted))
    kinds = dict.fromkeys([SHOW, *(words for words, _ in origin.projection)])
    origin = origin._replace(plain=True, projection=tuple((words, support) for words in kinds))
    write_qdimacs(Qbf._wrap(qbf.prefix.flat, qbf.clauses.flat, origin), write)


def _list_gates(result: Reconstruction, all_gates: bool) -> tuple[Prefix, Rows, int]:
    """The inputs, the gates and the output, which has the largest number."""
    structure = result._structure
    last = native.largest_variable(structure.qbf.prefix.flat)
    with room_for_fresh_variables(result.dcnf._origin):
        inputs, gates = native.list_definitions(structure.buffers, last, all_gates)
    return Prefix._wrap(inputs), Rows(gates), gates[-3]  # the last row is an AND of one input
