"""QCIR-G14: circuits in and out."""

import re
from array import array
from time import perf_counter

from dualcnf.formats.prenex import make_prenex
from dualcnf.formats.qcir_syntax import Statements, parse
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source
from dualcnf.model.circuit import GATE_KINDS, Circuit
from dualcnf.model.prefix import Prefix
from dualcnf.model.qbf import Origin
from dualcnf.model.rows import Rows
from dualcnf.model.stopwatch import check_time


def read_qcir(source: Source) -> Circuit:
    start = perf_counter()
    found = parse(source)
    order = _sort_gates(found, source)
    stated = [block for block in found.blocks if block[1]]
    counts = len(found.variables) + len(found.gates), len(found.gates)
    if any(gate.bound or gate.kind not in GATE_KINDS for gate in found.gates.values()):
        found = make_prenex(found, order, source)
        order = list(found.gates)

    inputs = [name for _, block in found.blocks for name in block]
    number = _number([*inputs, *order])
    names = {number[name]: name for name in inputs if name != str(number[name])}
    number |= {"-" + name: -value for name, value in number.items()}
    rows = array("i")
    for name in order:
        gate = found.gates[name]
        rows.extend((GATE_KINDS[gate.kind], number[name], *map(number.__getitem__, gate.inputs), 0))
    prefix = Prefix((kind, map(number.__getitem__, block)) for kind, block in found.blocks)
    own = {number[name] for _, block in stated for name in block}
    first = [variable for variable in prefix.outermost()[1] if variable in own]
    assert found.output
    origin = Origin(source.name, *counts, perf_counter() - start)
    output = number[found.output.inputs[0]]
    return Circuit(prefix, Rows(memoryview(rows)), output, names, first, origin)


def _number(names: list[str]) -> dict[str, int]:
    """A name that is a number keeps it, and the others follow in order."""
    plain = re.compile(r"[1-9][0-9]{0,8}").fullmatch
    number = {name: int(name) for name in names if plain(name)}
    others = [name for name in names if name not in number]
    return number | {name: n for n, name in enumerate(others, max(number.values(), default=0) + 1)}


def _sort_gates(found: Statements, source: Source) -> list[str]:
    """Every gate after its inputs, and otherwise in the file's order."""
    gates = found.gates
    known = found.variables.union(*(gate.bound for gate in gates.values() if gate.bound))
    for name in known.intersection(gates):
        raise source.error(f"gate {name} is also a variable", gates[name].line)
    known.update(["-" + name for name in known])
    order: list[str] = []
    for root, gate in gates.items():
        check_time()
        path = {} if root in known else {root: iter(gate.inputs)}
        while path:
            name = next(reversed(path))
            for literal in path[name]:
                if literal in known:
                    continue
                wanted = literal.lstrip("-")
                if wanted not in gates:
                    raise source.error(f"{wanted} is not defined", gates[name].line)
                if wanted in path:
                    cycle = list(path)[list(path).index(wanted) :]
                    shown = ", ".join(cycle[:8]) + ", ..." * (len(cycle) > 8)
                    raise source.error(f"a cycle through the gates {shown}", gates[wanted].line)
                path[wanted] = iter(gates[wanted].inputs)
                break
            else:
                path.popitem()
                known.update((name, "-" + name))
                order.append(name)
    assert found.output
    if found.output.inputs[0] not in known:
        raise source.error(
            f"{found.output.inputs[0].lstrip('-')} is not defined", found.output.line
        )
    return order


def write_qcir(prefix: Prefix, gates: Rows, write: Write) -> None:
    """Cleansed, from rows of kind, variable and inputs. The last gate is the output."""
    rows, kinds = list(gates), {code: kind for kind, code in GATE_KINDS.items()}
    lines = [f"#QCIR-G14 {rows[-1][1]}"]
    lines += (f"{'forall' if q == 'a' else 'exists'}({_list(block)})" for q, block in prefix)
    lines.append(f"output({rows[-1][1]})")
    lines += (f"{row[1]} = {kinds[row[0]]}({_list(row[2:])})" for row in rows)
    write("".join(line + "\n" for line in lines).encode())


def _list(literals: list[int]) -> str:
    return ", ".join(map(str, literals))
