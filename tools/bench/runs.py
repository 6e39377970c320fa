"""Commands under a limit on CPU time, which other work on the machine disturbs least."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import corpus

from dualcnf.formats.source import open_source

Row = dict[str, Any]
MEBIBYTES = 8 << 10
CAPS = f"ulimit -v {MEBIBYTES << 10}; ulimit -c 0"


def run(command: str, limit: float, *files: Path) -> tuple[int, float]:
    """The exit code and the CPU seconds."""
    script = f"ulimit -t {ceil(limit)}; {CAPS}; {command}"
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
