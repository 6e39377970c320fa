"""Runs `dualcnf synthesize` and CADET on folders of specifications, and checks each result.

Times are CPU seconds. The check has a limit of its own.
"""

import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median

import click
import corpus
from runs import Row, run, unpacked

_TOOLS = {"dualcnf": 'dualcnf synthesize "$1" -o "$2" --jobs 1', "cadet": 'cadet -f "$2" "$1"'}
_VERDICTS = {0: "valid", 1: "invalid", 2: "unreadable"}


def measure(command: str, limit: float, check_limit: float, entry: corpus.Entry) -> Row:
    with unpacked(entry) as given:
        written = given.with_name("out.aig")
        code, seconds = run(command, limit, given, written)
        if code not in (0, 10, 20) or seconds > limit or not written.exists():
            return {}
        gates = int(written.read_bytes().partition(b"\n")[0].split()[5])
        code, spent = run('dualcnf check "$1" "$2" --synthesis', check_limit, given, written)
    return {"seconds": seconds, "gates": gates, "check": _VERDICTS.get(code), "checking": spent}


@click.command(help=__doc__)
@click.argument("folders", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("-t", "tools", type=click.Choice(list(_TOOLS)), multiple=True, default=list(_TOOLS))
@click.option("--limit", default=30.0, show_default=True, help="Seconds for each file.")
@click.option("--check-limit", default=30.0, show_default=True)
@click.option("--only", metavar="REGEX", default="", help="Of family/file, for a quick round.")
@click.option("--jobs", default=2, show_default=True, help="Runs at a time.")
def main(
    folders: tuple[Path, ...],
    tools: tuple[str, ...],
    limit: float,
    check_limit: float,
    only: str,
    jobs: int,
) -> None:
    entries = [e for folder in folders for e in corpus.load(folder) if re.search(only, e.name)]
    done = {}
    for name in tools:
        with ThreadPoolExecutor(jobs) as pool:
            rows = pool.map(partial(measure, _TOOLS[name], limit, check_limit), entries)
        done[name] = {e.name: row for e, row in zip(entries, rows, strict=True) if "gates" in row}
    common = set.intersection(*map(set, done.values()))
    print(f"| Of {len(entries)} | Finished | Valid | Invalid | Median gates, on {len(common)} |")
    print("|---|--:|--:|--:|--:|")
    for name, own in done.items():
        verdicts = [row["check"] for row in own.values()]
        size = median([own[file]["gates"] for file in common] or [0])
        counts = len(own), verdicts.count("valid"), verdicts.count("invalid"), size
        print(f"| {name} |", *(f"{count:,g} |" for count in counts))
    if any(row["check"] == "invalid" for row in done.get("dualcnf", {}).values()):
        raise click.ClickException("some functions are wrong")
