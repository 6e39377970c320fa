"""How many of our proofs and certificates qrpcheck, ferpcheck and certcheck accept.

The three must be on PATH, and cadical for certcheck's formula.
"""

import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import corpus

import dualcnf
from dualcnf.core.limits import Limits
from dualcnf.formats.source import open_source

# The files of each proof system, and of a certificate.
KINDS = {"q": ("qrp", "bqrp"), "ldq": ("qrp", "bqrp"), "exp": ("ferp",), "strategy": ("aag", "aig")}


def refusal(formula: Path, artifact: Path, limit: float) -> str | None:
    """The end of what the other checker says, unless it accepts."""

    def run(*command: object, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        words = list(map(str, command))
        return subprocess.run(words, input=given, capture_output=True, timeout=limit)

    if artifact.suffix == ".ferp":
        last = run("ferpcheck", f"{artifact}.refuted.qdimacs", artifact)
        accepted = last.returncode == 0
    elif artifact.suffix in (".qrp", ".bqrp"):
        last = run("qrpcheck", artifact)
        accepted = last.stderr.endswith(b"OK\n")
    else:
        last = run("certcheck", formula, artifact)
        last = last if last.returncode else run("cadical", "-q", "-n", given=last.stdout)
        accepted = last.returncode == 20
    said = " ".join((last.stdout + last.stderr)[-150:].decode(errors="replace").split())
    return None if accepted else f"exit code {last.returncode}, {said}"


def outcome(formula: Path, artifact: Path, limit: float) -> str:
    try:
        if (said := refusal(formula, artifact, limit)) is None:
            return "accepted"
        verdict = dualcnf.check(formula, artifact, timeout=limit)
    except (subprocess.TimeoutExpired, TimeoutError):
        return "checker out of time"
    merges = verdict and ("long-distance" in verdict.message or "LQU" in verdict.message)
    return "long-distance" if merges else f"other: {said}; we say {verdict}"


def outcomes(text: bytes, kind: str, seconds: float, limit: float) -> Iterator[tuple[str, str]]:
    system = None if kind == "strategy" else kind
    solution = dualcnf.solve(
        text, jobs=1, timeout=seconds, proof=bool(system), proof_system=system, strategy=not system
    )
    value = solution.proof or solution.strategy
    if value is None:
        return
    for suffix in KINDS[kind]:
        with TemporaryDirectory() as scratch:
            formula, artifact = Path(scratch, "in.qdimacs"), Path(scratch, f"out.{suffix}")
            formula.write_bytes(text)
            try:
                with Limits(seconds):
                    dualcnf.write(value, artifact, style="qbfcert")
            except TimeoutError:
                yield f"{kind} {suffix} {solution.answer}", "not written in time"
            else:
                yield f"{kind} {suffix} {solution.answer}", outcome(formula, artifact, limit)


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
@click.option("--kind", "kinds", multiple=True, default=list(KINDS), type=click.Choice(KINDS))
@click.option("--timeout", default=2.0, help="For solving, and again for writing.")
@click.option("--limit", default=10.0, help="For each checker.")
def main(folder: Path, kinds: list[str], timeout: float, limit: float) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for entry in corpus.load(folder):
        with open_source(entry.path) as source:
            text = b"".join(source.chunks)
        for wanted in kinds:
            for kind, result in outcomes(text, wanted, timeout, limit):
                click.echo(f"{entry.name}\t{kind}\t{result}", err=True)
                counts[kind, result.partition(":")[0]] += 1
    for (kind, result), count in sorted(counts.items()):
        click.echo(f"{kind}\t{result}\t{count}")
