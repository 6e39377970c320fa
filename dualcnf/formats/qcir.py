"""QCIR-G14. The grammar is in `native/formats/qcir.cpp`.

What the format cannot say stands in comments: names that it cannot spell, and bound variables.
"""

import re
from collections.abc import Iterator
from time import perf_counter

from dualcnf import native
from dualcnf.core.circuit import GATE_KINDS, Circuit, as_circuit
from dualcnf.core.names import spell
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin, Qbf
from dualcnf.core.rows import Rows
from dualcnf.formats.bound import bound_comment, without_bound
from dualcnf.formats.prenex import make_prenex
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

_KINDS = {code: kind for kind, code in GATE_KINDS.items()}
_NAME = "dualcnf: name"
_FOREIGN = re.compile(r"[^A-Za-z0-9_]")


def read_qcir(source: Source, *, prenex: bool = True) -> Circuit:
    start, content = perf_counter(), b"".join(source.chunks)
    with source.scanning():
        inputs, rows, output, names, stated, quantifier_line = native.read_qcir(content)
    prefix, gates = Prefix._wrap(inputs), Rows(rows)
    moves = prefix.outermost()[1]
    if quantifier_line:
        if not prenex:
            raise source.error("a function has no quantified gate", quantifier_line)
        with source.at_line(quantifier_line):
            prefix, gates, output, names, moves = make_prenex(prefix, gates, output, names)
    own = {v: names.pop(v) for v in map(abs, prefix.flat if names else ()) if v in names}
    ours = re.findall(rb"# ?(dualcnf: [^\r\n]*)", content) if b"dualcnf: " in content else []
    comments = [each.decode(errors="replace").strip() for each in ours]
    moves = without_bound(moves, own, comments)
    labels = Labels(_restored(own, comments), moves, {name: v for v, name in names.items()}, {})
    origin = Origin(source.name, len(inputs) + stated, stated, perf_counter() - start)
    return Circuit(prefix, gates, output, labels, origin)


def _restored(names: dict[int, str], comments: list[str]) -> dict[int, str]:
    found = (re.fullmatch(rf"{_NAME} (\w+) (.+)", each) for each in comments)
    real = {each[1]: each[2] for each in found if each}
    restored = {variable: real.get(name, name) for variable, name in names.items()}
    return restored if len(set(restored.values())) == len(names) else names


def write_qcir(qbf: Qbf, write: Write) -> None:
    circuit = as_circuit(qbf)
    given = circuit.names | {v: name for name, v in circuit._labels.gates.items()}
    names = _spellable(given, circuit.prefix)
    write_gates(circuit.inputs, circuit._gates, circuit._output, names, write)
    changed = ((names[v], name) for v, name in circuit.names.items() if names.get(v, name) != name)
    comments = [f"{_NAME} {new} {old}" for new, old in changed] + bound_comment(circuit, names)
    write_lines(write, (f"# {each}" for each in comments))


def write_gates(
    inputs: Prefix, gates: Rows, output: int, names: dict[int, str], write: Write
) -> None:
    """A number in the header promises the cleansed form: numbers for names, and no xor or ite."""

    def listed(literals: list[int]) -> str:
        return ", ".join(spell(literal, names) for literal in literals)

    def lines() -> Iterator[str]:
        cleansed = not names and all(_KINDS[kind] in ("and", "or") for kind, *_ in gates)
        largest = max([native.largest_variable(inputs.flat), *(row[1] for row in gates)])
        yield f"#QCIR-G14 {largest}" if cleansed else "#QCIR-G14"
        yield from (f"{'forall' if q == 'a' else 'exists'}({listed(b)})" for q, b in inputs)
        yield f"output({listed([output])})"
        yield from (f"{listed(g[1:2])} = {_KINDS[g[0]]}({listed(g[2:])})" for g in gates)

    write_lines(write, lines())


def _spellable(names: dict[int, str], prefix: Prefix) -> dict[int, str]:
    """In letters, digits and underscores. No name is another's, or the number of an unnamed one."""
    kept = {v: name for v, name in names.items() if not _FOREIGN.search(name)}
    taken = set(kept.values())
    for variable in map(abs, prefix.flat if names else ()):
        if variable not in kept:
            name = _FOREIGN.sub("_", names.get(variable, str(variable)).rstrip("]"))
            while name in taken or (variable in names and not name.strip("0123456789")):
                name = "_" + name
            taken.add(name)
            kept[variable] = name
    return {variable: name for variable, name in kept.items() if name != str(variable)}
