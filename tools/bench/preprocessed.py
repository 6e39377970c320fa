"""What comes back after Bloqqer or HQSpre, one technique at a time.

Both keep the numbers, so the truth is known: a gate that survives has its own function if its
new definition gives the same values, on 512 random inputs of the original circuit. Files that take
over 2 s as they are, or that the preprocessor decides or does not finish in 4 s, are left out.
"""

import subprocess
from collections import defaultdict
from collections.abc import Generator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from statistics import fmean
from typing import Any

import click
import corpus
from runs import Row, unpacked

import dualcnf
from dualcnf.core.rows import Rows
from dualcnf.core.turns import advance
from dualcnf.preprocessing.passes.complete import STEPS
from dualcnf.recovery.completion import complete

TECHNIQUES = {
    "bloqqer": "bloqqer IN OUT",
    "blocked": "bloqqer --ve=0 --exp=0 IN OUT",
    "elimination": "bloqqer --bce=0 --ble=0 --exp=0 IN OUT",
    "expansion": "bloqqer --bce=0 --ble=0 --ve=0 IN OUT",
    "hqspre": "hqspre --compress 0 -o OUT IN",
}
_OFF = {"pass.complete": False, "pass.factor": False}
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
    work: Generator[None, None, Any] = complete(new, (), STEPS)
    plain, completed = (
        sum(g in found and value(g, found[g], values) == values[g] for g in surviving)
        / len(surviving)
        for found in map(definitions, (new.buffers, advance(work) or new.buffers))
    )
    return plain, completed


def is_open(path: Path, limit: float, options: dict[str, bool] | None = None) -> bool:
    return dualcnf.solve(path, jobs=1, timeout=limit, options=options).value is None


def measure(techniques: list[str], limit: float, entry: corpus.Entry) -> dict[str, Row]:
    rows: dict[str, Row] = {}
    with unpacked(entry) as given:
        for name in () if is_open(given, 2) else techniques:
            files = {"IN": str(given), "OUT": str(after := given.with_name(name))}
            command = ["timeout", "4", *(files.get(w, w) for w in TECHNIQUES[name].split())]
            if not subprocess.run(command, capture_output=True, check=False).returncode:
                opens = is_open(after, limit), is_open(after, limit, _OFF)
                rows[name] = {"shares": shares(given, after), "open": opens}
    return rows


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option("--limit", default=10.0, show_default=True, help="Seconds to solve.")
@click.option("--technique", "techniques", multiple=True, type=click.Choice(list(TECHNIQUES)))
@click.option("--jobs", default=2, show_default=True)
def main(folder: Path, every: int, limit: float, techniques: list[str], jobs: int) -> None:
    names = list(techniques or TECHNIQUES)
    with ProcessPoolExecutor(jobs) as pool:
        results = list(pool.map(partial(measure, names, limit), corpus.load(folder, every)))
    print("| Technique | Files | Own function (without `complete`) | Open (without the passes) |")
    for name in names:
        rows = [each[name] for each in results if name in each]
        plain, own = map(fmean, zip(*filter(None, (row["shares"] for row in rows)), strict=True))
        opens, control = map(sum, zip(*(row["open"] for row in rows), strict=True))
        print(f"| {name} | {len(rows)} | {own:.2f} ({plain:.2f}) | {opens} ({control}) |")
