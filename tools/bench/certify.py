"""Of the solved files: how many answers are checked, by us and by others, and at what cost.

The chains need drat-trim, cake_lpr and qrat-trim on the path. Times are of the CPU, on one core.
"""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import click
import corpus
from runs import run, unpacked

_SOLVE = 'dualcnf solve "$1" --jobs 1'
# Each step has the limit to itself. The last word of a chain is in "$1.said".
_CHAINS = {
    "cake_lpr": [
        f'{_SOLVE} --certificate "$1.aig"',
        'dualcnf check "$1" "$1.aig" --cnf "$1.cnf" --drat "$1.drat"',
        'drat-trim "$1.cnf" "$1.drat" -L "$1.lrat" > "$1.trimmed"',
        'CML_HEAP_SIZE=4000 CML_STACK_SIZE=1000 cake_lpr "$1.cnf" "$1.lrat" > "$1.said"',
    ],
    "qrat-trim": [
        f'{_SOLVE} --proof "$1.qrat"',
        'qrat-trim "$1.qrat.refuted.qdimacs" "$1.qrat" > "$1.said"',
    ],
}


class Result(NamedTuple):
    ratio: float | None  # of the time with --verify, if that ended
    chains: dict[str, str]


def follow(chain: list[str], given: Path, limit: float) -> str:
    for step in chain:
        code, seconds = run(step, limit, given)
        if seconds > 0.95 * limit or not 0 <= code < 128 or code == 3:
            return "unfinished"
    said = Path(f"{given}.said").read_text()
    return "accepted" if "s VERIFIED" in said else "REJECTED"


def measure(solving: float, limit: float, entry: corpus.Entry) -> Result | None:
    with unpacked(entry) as given:
        code, plain = run(_SOLVE, solving, given)
        if code not in (10, 20):
            return None
        again, seconds = run(f"{_SOLVE} --verify", limit, given)
        names = ["cake_lpr"] * (again == code) + ["qrat-trim"] * (code == 20)
        chains = {name: follow(_CHAINS[name], given, limit) for name in names}
    if again in (2, 30 - code):
        raise click.ClickException(f"{entry.name}: the answer failed its check")
    click.echo(f"{entry.name}: {plain} s, verified {again == code} {seconds} s, {chains}", err=True)
    return Result(seconds / plain if again == code else None, chains)


@click.command(help=__doc__)
@click.argument("folders", nargs=-1, type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--every", default=1, help="Take every Nth file, for a quick round.")
@click.option("--solving", default=30.0, show_default=True, help="Seconds to solve a file.")
@click.option("--limit", default=60.0, show_default=True, help="Seconds for each later step.")
@click.option("--jobs", default=2, show_default=True)
def main(folders: list[Path], every: int, solving: float, limit: float, jobs: int) -> None:
    entries = [entry for folder in folders for entry in corpus.load(folder, every)]
    with ThreadPoolExecutor(jobs) as pool:
        results = list(filter(None, pool.map(partial(measure, solving, limit), entries)))
    ratios = [each.ratio for each in results if each.ratio]
    print(f"solved {len(results)} of {len(entries)}; verified {len(ratios)}")
    print(f"--verify takes {median(ratios):.2f} times as long, in the median")
    for name in _CHAINS:
        print(name, dict(Counter(each.chains[name] for each in results if name in each.chains)))
