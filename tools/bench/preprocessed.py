"""What comes back after Bloqqer, one technique at a time.

Bloqqer keeps the numbers, so the truth is known: a gate that survives has its own function if its
new definition gives the same values, on 512 random inputs of the original circuit. Files that take
over 2 s as they are, or that Bloqqer decides or does not finish in 4 s, are left out.
"""

import subprocess
from collections import defaultdict
from pathlib import Path
from random import Random
from statistics import fmean
from tempfile import TemporaryDirectory

import click
import corpus

import dualcnf
from dualcnf.core.dcnf import without_dual
from dualcnf.core.rows import Rows
from dualcnf.core.turns import advance
from dualcnf.preprocessing.passes.complete import STEPS
from dualcnf.recovery.completion import complete

TECHNIQUES = {
    "all": "",
    "blocked": "--ve=0 --exp=0",
    "elimination": "--bce=0 --ble=0 --exp=0",
    "expansion": "--bce=0 --ble=0 --ve=0",
}
_ALL = (1 << 512) - 1

Definitions = dict[int, list[list[int]]]


def definitions(buffers: tuple[memoryview, ...]) -> Definitions:
    _, clauses, owners, outputs = buffers
    found: Definitions = {abs(output): [] for output in outputs}
    for owner, clause in zip(owners, Rows(clauses), strict=True):
        found.get(owner, []).append(clause)
    return found


def value(gate: int, clauses: list[list[int]], values: dict[int, int]) -> int:
    head, needed = gate if any(gate in clause for clause in clauses) else -gate, 0
    for clause in (each for each in clauses if head in each):
        false = _ALL
        for x in set(clause) - {head}:
            false &= values[abs(x)] ^ _ALL * (x > 0)
        needed |= false
    return needed ^ _ALL * (head < 0)


def shares(original: Path, after: Path) -> tuple[float, float] | None:
    """With recovery alone, and with completion."""
    old, new = (dualcnf.reconstruct(each, meaning=False)._structure for each in (original, after))
    random = Random(0)
    values: dict[int, int] = defaultdict(lambda: random.getrandbits(512))
    for gate, clauses in (truth := definitions(old.buffers)).items():
        values[gate] = value(gate, clauses, values)
    if not (surviving := truth.keys() & map(abs, new.qbf.clauses.flat)):
        return None
    plain, completed = (
        sum(g in found and value(g, found[g], values) == values[g] for g in surviving)
        / len(surviving)
        for found in map(
            definitions, (new.buffers, advance(complete(new, (), STEPS)) or new.buffers)
        )
    )
    return plain, completed


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option("--limit", default=10.0, show_default=True, help="Seconds to solve.")
@click.option("--technique", "techniques", multiple=True, type=click.Choice(list(TECHNIQUES)))
def main(folder: Path, every: int, limit: float, techniques: tuple[str, ...]) -> None:
    off = {"pass.complete": False, "pass.factor": False}
    entries = corpus.load(folder, every)
    easy = [
        each for each in entries if dualcnf.solve(each.path, jobs=1, timeout=2).value is not None
    ]
    print("| Bloqqer | Files | Own function | Without `complete` | Open | Without the two passes |")
    for name in techniques or TECHNIQUES:
        found, open_, files = list[tuple[float, float]](), [0, 0], 0
        for entry in easy:
            with TemporaryDirectory() as scratch:
                given, after = Path(scratch, "in"), Path(scratch, "out")
                dualcnf.write(without_dual(dualcnf.read(entry.path)), given)
                command = [
                    "timeout",
                    "4",
                    "bloqqer",
                    *TECHNIQUES[name].split(),
                    str(given),
                    str(after),
                ]
                if subprocess.run(command, check=False).returncode:
                    continue
                files += 1
                found += filter(None, [shares(given, after)])
                for at, options in enumerate([None, off]):
                    open_[at] += (
                        dualcnf.solve(after, jobs=1, timeout=limit, options=options).value is None
                    )
        plain, completed = map(fmean, zip(*found, strict=True))
        print(f"| {name} | {files} | {completed:.2f} | {plain:.2f} | {open_[0]} | {open_[1]} |")
