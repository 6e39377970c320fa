"""Writes QCIR-G14, with gates in order. Where all names are numbers, it is cleansed."""

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS, as_circuit, spell
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows
from dualcnf.formats.qcir_syntax import is_name
from dualcnf.formats.sink import Write, write_lines

_KINDS = {code: kind for kind, code in GATE_KINDS.items()}


def write_qcir(qbf: Qbf, write: Write) -> None:
    circuit = as_circuit(qbf)
    given = circuit.names | {v: name for name, v in circuit._labels.gates.items()}
    names = _usable(given, circuit.prefix)
    largest = native.largest_variable(circuit.prefix.flat)
    write_gates(circuit.inputs, circuit._gates, circuit._output, write, largest, names)


def write_gates(
    inputs: Prefix, gates: Rows, output: int, write: Write, largest: int, names: dict[int, str]
) -> None:
    """From rows of kind, variable and inputs."""

    def listed(literals: list[int]) -> str:
        return ", ".join(spell(literal, names) for literal in literals)

    write_lines(write, ["#QCIR-G14" if names else f"#QCIR-G14 {largest}"])
    write_lines(write, (f"{'forall' if q == 'a' else 'exists'}({listed(b)})" for q, b in inputs))
    write_lines(write, [f"output({listed([output])})"])
    write_lines(write, (f"{listed(g[1:2])} = {_KINDS[g[0]]}({listed(g[2:])})" for g in gates))


def _usable(names: dict[int, str], prefix: Prefix) -> dict[int, str]:
    """QAIGER's names may break QCIR's syntax, or be the number of another variable."""
    kept = {variable: name for variable, name in names.items() if is_name(name)}
    taken = set(kept.values())
    for variable in map(abs, prefix.flat):
        if variable not in kept and (name := str(variable)) in taken:
            while name in taken:
                name = "_" + name
            kept[variable] = name
    return {variable: name for variable, name in kept.items() if name != str(variable)}
