"""Simplifies each formula of some folders, restores answers for the result, and checks them.

'V' lines come from CAQE, or else DepQBF, and certificates from `dualcnf solve`. Each step has the
time limit.
"""

import io
import subprocess
from collections import Counter
from contextlib import suppress
from pathlib import Path

import click
import corpus
from solvers import SOLVERS

import dualcnf


def outside_answer(formula: bytes, limit: float) -> bytes | None:
    for solver in ("caqe", "depqbf"):
        command = ["sh", "-c", "exec " + SOLVERS[solver].replace('"$1"', "--qdo")]
        with suppress(subprocess.TimeoutExpired):
            run = subprocess.run(command, input=formula, capture_output=True, timeout=limit / 2)
            if run.returncode in (10, 20):
                return run.stdout
    return None


def stored(value: dualcnf.Qbf | dualcnf.History | dualcnf.Strategy) -> bytes:
    stream = io.BytesIO()
    dualcnf.write(value, stream)
    return stream.getvalue()


def judge(qbf: dualcnf.Qbf, history: bytes, answer: bytes | None, limit: float) -> str:
    if answer is None:
        return "not solved"
    step = "restored"
    try:
        restored = dualcnf.restore(qbf, history, answer, timeout=limit)
        if isinstance(restored, dualcnf.Solution) and not restored.assignment:
            return "the solver gave no moves" if restored.warnings else "no moves are due"
        step = "checked"
        return "valid" if dualcnf.check(qbf, restored, timeout=limit) else "INVALID"
    except (TimeoutError, MemoryError):
        return f"not {step} in time"


@click.command(help=__doc__)
@click.argument("folders", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--limit", default=3.0, show_default=True, help="Seconds for each step.")
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option("--decide/--no-decide", default=False, help="Let the engines of simplify try too.")
def main(folders: tuple[Path, ...], limit: float, every: int, decide: bool) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for entry in (entry for folder in folders for entry in corpus.load(folder, every)):
        qbf = dualcnf.read(entry.path)
        assert isinstance(qbf, dualcnf.Qbf)
        result = dualcnf.simplify(qbf, options={"simplify.decide": decide})
        history, moves = stored(result.history), outside_answer(stored(result.formula), limit)
        strategy = moves and dualcnf.solve(result.formula, strategy=True, timeout=limit).strategy
        answers = {"moves": moves, "certificate": stored(strategy) if strategy else None}
        verdicts = {kind: judge(qbf, history, answer, limit) for kind, answer in answers.items()}
        counts.update(verdicts.items())
        print(entry.name, *verdicts.values(), sep="\t", flush=True)
    for (kind, verdict), count in sorted(counts.items()):
        print(f"| {kind} | {verdict} | {count} |")
    if any(verdict == "INVALID" for _, verdict in counts):
        raise click.ClickException("a restored answer is wrong")
