"""`dualcnf solve` on one core against the best peers, each alone and all together.

Times are CPU seconds, with preprocessing. The output folder may be that of bench_simplify.py, whose
runs then count here too. QuAbS and CQESTO need cleansed QCIR that starts with `exists`, so for
`qcir` every solver gets the circuit in that form.
"""

from functools import partial
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import corpus
from bench_simplify import measure
from contenders import CONTENDERS, PREPROCESSORS
from runs import gather

import dualcnf
from dualcnf.core.circuit import as_circuit
from dualcnf.core.rows import Rows
from dualcnf.formats.files import load_qbf
from dualcnf.formats.qcir_writer import write_gates
from dualcnf.reports import plots
from dualcnf.reports.images import render_figure

# Each first program, with the solvers that follow it.
_PEERS: dict[str, dict[str, list[str]]] = {
    "qdimacs": {"bloqqer": ["caqe", "depqbf"], "hqspre": ["caqe"]},
    "2qbf": {"bloqqer": ["caqe"], "hqspre": ["caqe"], "cadet": []},
    "qcir": {"quabs": [], "cqesto": []},
}
_TOGETHER = "all peers together"


def cleansed(entry: corpus.Entry, folder: Path) -> corpus.Entry:
    circuit = as_circuit(load_qbf(entry.path))
    numbers = {abs(variable): number for number, variable in enumerate(circuit.prefix.flat, 2)}
    numbers |= {-variable: -number for variable, number in numbers.items()}
    blocks = [(kind, map(numbers.__getitem__, block)) for kind, block in circuit.inputs]
    gates = Rows.pack([kind, *map(numbers.__getitem__, rest)] for kind, *rest in circuit._gates)
    (path := folder / entry.name.removesuffix(".xz")).parent.mkdir(exist_ok=True)
    with open(path, "wb") as file:
        prefix, largest = dualcnf.Prefix([("e", [1]), *blocks]), max(numbers.values())
        write_gates(prefix, gates, numbers[circuit._output], file.write, largest, {})
    return corpus.Entry(path, entry.answer)


@click.command(help=__doc__)
@click.argument("kind", type=click.Choice(list(_PEERS)))
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-o", "output", required=True, type=Path, help="For the runs, which are not redone.")
@click.option("--limit", default=30.0, show_default=True, help="Seconds for each file.")
@click.option("--every", default=1, help="Take every Nth file.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
def main(kind: str, folder: Path, output: Path, limit: float, every: int, jobs: int) -> None:
    plan: dict[str, list[str]] = {"dualcnf": [], **_PEERS[kind]}
    measures = {
        name: partial(
            measure, (CONTENDERS | PREPROCESSORS)[name], limit, dict.fromkeys(then, limit)
        )
        for name, then in plan.items()
    }
    with TemporaryDirectory() as scratch:
        entries = corpus.load(folder, every)
        entries = [cleansed(e, Path(scratch)) for e in entries] if kind == "qcir" else entries
        rows = gather(entries, dict(measures), output, jobs)
    runs = {
        f"{name}+{solver}" if then else name: [row[solver] for row in rows[name]]
        for name, then in plan.items()
        for solver in then or ["alone"]
    }
    for entry, *said in zip(entries, *runs.values(), strict=True):
        if {entry.answer, *(value for value, _ in said)} >= {True, False}:
            raise click.ClickException(f"the answers differ for {entry.name}")
    times = {
        name: [inf if v is None or s > limit else s for v, s in own] for name, own in runs.items()
    }
    times[_TOGETHER] = list(map(min, *list(times.values())[1:]))
    marks = sorted({1, 5, limit})
    print(f"| Of {len(entries)} |", *(f"{mark:g} s |" for mark in marks))
    print("|---|" + "--:|" * len(marks))
    for name, own in times.items():
        print(f"| {name} |", *(f"{sum(seconds <= mark for seconds in own)} |" for mark in marks))
    pairs = zip(entries, times["dualcnf"], times[_TOGETHER], strict=True)
    print("Only peers:", *(entry.name for entry, ours, theirs in pairs if theirs < ours == inf))
    cactus = plots.cactus({name: [s for s in own if s < inf] for name, own in times.items()})
    (output / f"cactus-{kind}.svg").write_bytes(render_figure(cactus, "svg"))


if __name__ == "__main__":
    main()
