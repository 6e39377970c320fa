"""How much of ABC's cut-based CNFs comes back as gates, as written and in disguise."""

import shutil
import subprocess
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import click

import dualcnf
from dualcnf.modelling.families.encoding import scramble

CIRCUITS = {
    "adder": "gen -a -N 128 c.blif; read c.blif",
    "multiplier": "gen -m -N 16 c.blif; read c.blif",
    "random logic": "read random.aig",
}
WRITERS = {"&write_cnf": "&write_cnf", "&qbf -d": "&qbf -P 8 -d"}
PATTERNS = {"recover.table": False, "recover.wide": False}


@click.command(help=__doc__)
def main() -> None:
    print("| Circuit | Writer | Clauses | In gates | Shuffled and flipped | Without tables |")
    print("|---|---|--:|--:|--:|--:|")
    for name, make in CIRCUITS.items():
        for writer, command in WRITERS.items():
            qbf = encoded(make, command)
            runs = (qbf, None), (scramble(qbf, Random(1)), None), (qbf, PATTERNS)
            found = (dualcnf.reconstruct(q, options=o).report.gate_fraction for q, o in runs)
            print(f"| {name} | `{writer}` | {len(qbf.clauses):,} |", *(f"{x:.3f} |" for x in found))


def encoded(make: str, command: str) -> dualcnf.Qbf:
    abc = shutil.which("berkeley-abc") or "abc"
    with TemporaryDirectory() as folder:
        clauses = dualcnf.generate("circuit", 2000).clauses
        dualcnf.save(
            dualcnf.reconstruct(dualcnf.Qbf([], clauses)), folder, name="random", emit="aig"
        )
        target = " c.cnf" * command.startswith("&write")
        script = f"{make}; strash; orpos; &get; {command}{target}"
        subprocess.run([abc, "-c", script], cwd=folder, capture_output=True, check=True)
        (path,) = (p for p in Path(folder).iterdir() if p.suffix in (".cnf", ".qdimacs"))
        qbf = dualcnf.read(path)
    assert isinstance(qbf, dualcnf.Qbf)
    return qbf
