"""The machine that a row was measured on."""

import platform
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from dualcnf.core.machine import count_cores, memory_bytes


@cache
def describe_machine() -> str:
    processor = platform.machine()
    with suppress(OSError):
        found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        processor = found[1] if found else processor
    size = f"{count_cores()} cores, {memory_bytes() / 2**30:.0f} GiB"
    return f"{processor}, {size}, {platform.system()}, Python {platform.python_version()}"
