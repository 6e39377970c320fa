"""A reconstruction as files in a folder."""

import os
from collections.abc import Iterable
from dataclasses import replace

from dualcnf.core.arguments import check_switches, choose
from dualcnf.core.errors import InputError
from dualcnf.core.report import Report
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.formats import compression
from dualcnf.formats.qdimacs import write_dcnf, write_qdimacs
from dualcnf.formats.sink import Transaction, Write, remove_drafts
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.reports.dot import write_dot

EXTRAS = {
    "dual": ".dual.qdimacs",
    "qcir": ".qcir",
    "aig": ".aig",
    "verilog": ".v",
    "support": ".support.cnf",
    "graph": ".dot",
    "html": ".html",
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
    return [".dcnf", ".report.json", *(EXTRAS[extra] for extra in emit)]


def parse_extras(emit: str | Iterable[str]) -> tuple[str, ...]:
    return choose(emit, EXTRAS, "output")


def save(
    result: Reconstruction,
    folder: str | os.PathLike[str],
    *,
    name: str | None = None,
    emit: str | Iterable[str] = (),
    all_gates: bool = False,
) -> Report:
    """Writes `NAME.dcnf`, `NAME.report.json` and what `emit` asks for: all of them, or none.

    `emit` takes "dual", "qcir", "aig", "verilog", "support", "graph" and "html". With `all_gates`,
    a circuit keeps the gates that nothing asserts. The name defaults to the input's. Returns the
    report as it was saved, with the time that writing took.
    """
    check_switches(all_gates=all_gates)
    base = os.path.join(folder, name or stem(result.report.source))
    files = {"dcnf": ".dcnf"} | {extra: EXTRAS[extra] for extra in parse_extras(emit)}
    remove_drafts(os.fspath(folder))
    watch = Stopwatch(**result.report.seconds)
    with Transaction() as transaction:
        for kind, suffix in files.items():
            _spare_input(result.report.source, base + suffix)
            with watch.phase("write"), transaction.open(base + suffix) as write:
                _write(kind, result, write, bool(all_gates))
        report = replace(result.report, seconds=watch.seconds)
        with transaction.open(base + ".report.json") as write:
            write(report.to_json().encode())
    return report


def _write(kind: str, result: Reconstruction, write: Write, all_gates: bool) -> None:
    if kind == "dcnf":
        write_dcnf(result.dcnf, write)
    elif kind == "dual":
        write_qdimacs(result.dual(), write)
    elif kind == "graph":
        write_dot(result, write)
    elif kind == "html":
        from dualcnf.reports.formula import write_page

        write_page(result, write)
    else:
        from dualcnf.reports import exports

        if kind == "support":
            exports.write_support(result, write)
        else:
            writers = {"aig": exports.write_aig, "verilog": exports.write_verilog}
            writers.get(kind, exports.write_circuit)(result, write, all_gates)


def _spare_input(source: str | None, target: str) -> None:
    if source and all(map(os.path.exists, (source, target))) and os.path.samefile(source, target):
        raise InputError("an output would overwrite the input; choose another folder", source)
