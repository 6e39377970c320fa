"""Commands under a limit on CPU time, which other work on the machine disturbs least."""

import json
import os
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import corpus

from dualcnf.formats.source import open_source

Row = dict[str, Any]
_KIBIBYTES = 8 << 20


def run(command: str, limit: float, *files: Path) -> tuple[int, float]:
    """The exit code and the CPU seconds."""
    script = f"ulimit -t {ceil(limit)}; ulimit -v {_KIBIBYTES}; ulimit -c 0; {command}"
    quiet = subprocess.DEVNULL
    shell = subprocess.Popen(["sh", "-c", script, "sh", *files], stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(shell.pid, 0)
    shell.returncode = os.waitstatus_to_exitcode(status)
    return shell.returncode, round(usage.ru_utime + usage.ru_stime, 3)


@contextmanager
def unpacked(entry: corpus.Entry) -> Iterator[Path]:
    """The formula as plain text, in a folder of its own."""
    with TemporaryDirectory() as folder:
        with open(path := Path(folder, "in"), "wb") as plain, open_source(entry.path) as source:
            plain.writelines(source.chunks)
        yield path


def gather(
    entries: list[corpus.Entry],
    measures: dict[str, Callable[[corpus.Entry], Row]],
    folder: Path,
    jobs: int,
) -> dict[str, list[Row]]:
    """A row for each entry, by contender. Those that the folder has are not measured again."""
    folder.mkdir(parents=True, exist_ok=True)

    def read(name: str) -> dict[str, Row]:
        path = folder / f"{name}.jsonl"
        lines = path.read_text().splitlines() if path.exists() else []
        return {row["file"]: row for row in map(json.loads, lines)}

    def attempt(entry: corpus.Entry) -> None:
        for name, measure in measures.items():
            if entry.name not in read(name):
                row = {"file": entry.name, **measure(entry)}
                with open(folder / f"{name}.jsonl", "a") as rows:
                    rows.write(json.dumps(row) + "\n")

    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(attempt, entries))
    known = {name: read(name) for name in measures}
    return {name: [rows[entry.name] for entry in entries] for name, rows in known.items()}
