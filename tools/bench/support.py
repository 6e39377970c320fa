"""Recovery beside gbdc's gates and Arjun's independent support, on formulas without their prefixes.

It needs `pip install gbdc==0.3.5 pyapproxmc`. Fractions are of the variables.
"""

import re
import subprocess
import sys
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from threading import Timer
from time import perf_counter

import click
import corpus

import dualcnf

GBDC = "import gbdc, sys; f = gbdc.extract_gate_features(sys.argv[1], 60, 4000)\n"
GBDC += "print('found', int(f['n_gates']), int(f['n_gates'] - f['n_mono']), flush=True)"
ARJUN = "import dualcnf, pyapproxmc, sys; c = pyapproxmc.Counter(verbosity=1)\n"
ARJUN += "c.add_clauses(list(dualcnf.read(sys.argv[1]).clauses)); c.count()"


def first_match(script: str, path: Path, pattern: str, limit: float) -> list[int] | None:
    """The numbers in the first line that matches. The program is stopped there."""
    command = [sys.executable, "-c", script, str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        (timer := Timer(limit, child.kill)).start()
        found = next(filter(None, (re.search(pattern, line) for line in child.stdout or ())), None)
        timer.cancel()
        child.kill()
    return list(map(int, found.groups())) if found else None


def measure(given: Path, folder: Path, limit: float) -> dict[str, float]:
    qbf = dualcnf.Qbf([], dualcnf.read(given).clauses)
    dualcnf.write(qbf, folder / "e.cnf")
    text = re.sub(r"(?m)^e .*\n", "", (folder / "e.cnf").read_text())
    (path := folder / "in.cnf").write_text(text)
    start = perf_counter()
    report = dualcnf.save(dualcnf.reconstruct(path), folder, emit="support")
    row = {"dualcnf, seconds": perf_counter() - start}
    shown = (folder / "in.support.cnf").read_text().splitlines()[1].split()[3:-1]
    largest = int(text.split()[2])
    one_sided = report.kinds["implication"]["variables"]
    row["dualcnf, defined"] = report.defined_variables / largest
    row["dualcnf, two-sided"] = (report.defined_variables - one_sided) / largest
    row["dualcnf, support"] = len(shown) / largest
    if gates := first_match(GBDC, path, r"found (\d+) (\d+)", limit):
        row["gbdc, defined"], row["gbdc, two-sided"] = (count / largest for count in gates)
    start = perf_counter()
    if support := first_match(ARJUN, path, r"Sampling set size: (\d+)", limit):
        row |= {"Arjun, support": support[0] / largest, "Arjun, seconds": perf_counter() - start}
    return row


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--every", default=1, help="Take every Nth file.")
@click.option("--limit", default=5.0, show_default=True, help="Seconds per file, for a peer.")
def main(folder: Path, every: int, limit: float) -> None:
    with TemporaryDirectory() as scratch:
        rows = [measure(each.path, Path(scratch), limit) for each in corpus.load(folder, every)]
    for peer, figures in (("gbdc", ("defined", "two-sided")), ("Arjun", ("support", "seconds"))):
        both = [row for row in rows if f"{peer}, {figures[0]}" in row]
        print(f"{peer} finishes {len(both)} of {len(rows)} files. The means on those:")
        for key in (f"{tool}, {figure}" for figure in figures for tool in ("dualcnf", peer)):
            print(f"  {key}: {mean(row[key] for row in both):.3f}" if both else "")
