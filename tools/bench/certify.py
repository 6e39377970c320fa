"""Certificates and proofs: how many are made and checked in time, what they cost, how they grow.

It takes the files that search solves quickly as they are given.
"""

import subprocess
import time
from io import BytesIO
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import click
import corpus
from runs import run, unpacked

import dualcnf

SOLVE = 'dualcnf solve "$1" --engine qdpllp --no-simplify'
TRACE = "depqbf --trace --dep-man=simple --traditional-qcdcl --no-qbce-dynamic"


def attempt(command: str, entry: corpus.Entry, limit: float) -> tuple[str, float]:
    with unpacked(entry) as given:
        code, seconds = run(command, limit, given)
    return {10: "true", 20: "false"}.get(code, "unknown"), seconds


def certified(entry: corpus.Entry, flag: str, artifact: Path, limit: float) -> bool:
    answer, seconds = attempt(f"{SOLVE} {flag} {artifact}", entry, limit)
    if answer not in ("true", "false"):
        return False
    command = ["dualcnf", "check", str(entry.path), str(artifact)]
    try:
        said = subprocess.run(command, capture_output=True, text=True, timeout=limit - seconds)
    except subprocess.TimeoutExpired:
        return False
    if not said.stdout.startswith(f"valid: the formula is {answer}"):
        raise click.ClickException(f"{entry.name}: {said.stdout[:200]}{said.stderr}")
    return True


def depqbf_steps(entry: corpus.Entry, scratch: Path) -> int | None:
    """The steps of its cube proof that lead to the empty cube, if it finds one in two seconds."""
    if attempt(f'{TRACE} "$1" > {scratch}/trace', entry, 2)[0] != "true":
        return None
    needed: set[bytes] = set()
    for line in reversed((scratch / "trace").read_bytes().splitlines()[:-1]):
        step = line.partition(b" ")[0]
        if step in needed or not needed:
            needed.update([step, *line.removesuffix(b" 0").rpartition(b" 0")[2].split()])
    return len(needed)


def scaling() -> None:
    seconds = []
    for size in (40_000, 400_000):
        qbf = dualcnf.Qbf([], [[1], *([-v, v + 1] for v in range(1, size)), [-size]])
        proof, text = dualcnf.solve(qbf, proof=True, recover="none").proof, BytesIO()
        assert proof
        dualcnf.write(proof, text)
        start = time.perf_counter()
        dualcnf.extract(qbf, BytesIO(text.getvalue()))
        seconds.append(time.perf_counter() - start)
    print(f"checking and extracting, ten times the size: {seconds[1] / seconds[0]:.1f} times")


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option(
    "--easy", default=1.0, show_default=True, help="Seconds in which search must solve it."
)
@click.option("--limit", default=30.0, show_default=True)
def main(folder: Path, every: int, easy: float, limit: float) -> None:
    solved = [e for e in corpus.load(folder, every) if attempt(SOLVE, e, easy)[0] != "unknown"]
    missed, sizes = [], []
    plain = logged = written = 0.0
    with TemporaryDirectory() as name:
        scratch = Path(name)
        for entry in solved:
            if not certified(entry, "--certificate", scratch / "strategy.aig", limit):
                missed.append(entry.name)
                continue
            qbf = dualcnf.read(entry.path)
            bare, full = (
                dualcnf.solve(qbf, engine="qdpllp", simplify=False, proof=proof, timeout=5)
                for proof in (False, True)
            )
            if not full.proof:
                continue
            start = time.perf_counter()
            dualcnf.write(full.proof, scratch / "proof")
            written += time.perf_counter() - start
            plain += sum(bare.seconds.values())
            logged += sum(full.seconds.values())
            if full.value and (theirs := depqbf_steps(entry, scratch)):
                with open(scratch / "proof", "rb") as text:
                    sizes.append(sum(line[:1].isdigit() for line in text) / theirs)
    print(f"certified and checked: {len(solved) - len(missed)} of {len(solved)}; not", *missed)
    print(f"solving {plain:.1f} s, with a log {logged:.1f} s; writing the QRP {written:.1f} s more")
    print(f"steps against DepQBF's, on {len(sizes)} true files: {geometric_mean(sizes):.2f} times")
    scaling()
