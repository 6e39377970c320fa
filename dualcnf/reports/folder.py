"""A reconstruction as files in a folder."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace

from dualcnf import native
from dualcnf.formats import compression
from dualcnf.formats.qdimacs import write_dcnf, write_qdimacs
from dualcnf.formats.sink import Transaction, Write, remove_drafts
from dualcnf.model.arguments import choose
from dualcnf.model.errors import InputError
from dualcnf.model.prefix import Prefix
from dualcnf.model.report import Report
from dualcnf.model.rows import Rows
from dualcnf.model.stopwatch import Stopwatch
from dualcnf.recovery.reconstruct import Reconstruction
from dualcnf.recovery.structure import room_for_fresh_variables
from dualcnf.reports.dot import write_dot

Writer = Callable[[Reconstruction, Write], None]


def _write_circuit(result: Reconstruction, write: Write) -> None:
    from dualcnf.formats.qcir_writer import write_gates

    circuit = native.lift(result._structure.buffers)
    with room_for_fresh_variables(result.dcnf._origin):
        gates = Rows(circuit.list_gates(native.largest_variable(circuit.prefix)))
    output = gates.flat[-3]  # the last row is an AND of one input
    write_gates(Prefix._wrap(circuit.prefix), gates, output, write, output, {})


def _write_page(result: Reconstruction, write: Write) -> None:
    from dualcnf.reports.formula import write_page

    write_page(result, write)


EXTRAS: dict[str, tuple[str, Writer]] = {
    "dual": (".dual.qdimacs", lambda result, write: write_qdimacs(result.dual(), write)),
    "qcir": (".qcir", _write_circuit),
    "graph": (".dot", write_dot),
    "html": (".html", _write_page),
}
_FORMATS = (".qdimacs", ".dimacs", ".cnf", ".qcnf", ".qcir", ".qaiger", ".txt")


def stem(source: str | None) -> str:
    """`dir/in.v2.qdimacs.xz` gives `in.v2`."""
    if source is None or source in ("<stdin>", "<stream>"):
        return "stdin" if source == "<stdin>" else "formula"
    name = os.path.basename(source)
    for known in (compression.SUFFIXES, _FORMATS):
        shorter, suffix = os.path.splitext(name)
        name = shorter if suffix.lower() in known else name
    return name


def named_as_formula(path: str) -> bool:
    rest = os.path.basename(path)[len(stem(path)) :].lower()
    return rest.startswith(_FORMATS) and not rest.startswith(".txt")


def suffixes(emit: Iterable[str]) -> list[str]:
    """Those of the files that `save` writes."""
    return [".dcnf", ".report.json", *(EXTRAS[extra][0] for extra in emit)]


def parse_extras(emit: str | Iterable[str]) -> tuple[str, ...]:
    return choose(emit, EXTRAS, "output")


def save(
    result: Reconstruction,
    folder: str | os.PathLike[str],
    *,
    name: str | None = None,
    emit: str | Iterable[str] = (),
) -> Report:
    """Writes `NAME.dcnf`, `NAME.report.json` and what `emit` asks for: all of them, or none.

    `emit` takes "dual", "qcir", "graph" and "html". The name defaults to the input's. Returns the
    report as it was saved, with the time that writing took.
    """
    base = os.path.join(folder, name or stem(result.report.source))
    files: list[tuple[str, Writer]] = [(".dcnf", lambda r, write: write_dcnf(r.dcnf, write))]
    files += (EXTRAS[extra] for extra in parse_extras(emit))
    remove_drafts(os.fspath(folder))
    watch = Stopwatch(**result.report.seconds)
    with Transaction() as transaction:
        for suffix, writer in files:
            _spare_input(result.report.source, base + suffix)
            with watch.phase("write"), transaction.open(base + suffix) as write:
                writer(result, write)
        report = replace(result.report, seconds=watch.seconds)
        with transaction.open(base + ".report.json") as write:
            write(report.to_json().encode())
    return report


def _spare_input(source: str | None, target: str) -> None:
    if source and all(map(os.path.exists, (source, target))) and os.path.samefile(source, target):
        raise InputError("an output would overwrite the input; choose another folder", source)
