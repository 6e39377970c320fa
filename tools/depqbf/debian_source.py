"""Gets DepQBF's upstream archive through apt, without touching the system's configuration."""

import re
import subprocess
from pathlib import Path

_SYSTEM = Path("/etc/apt")


def download(scratch: Path) -> Path:
    """Mirrors the system's `deb` sources as private `deb-src` ones, and asks those."""
    parts = scratch / "sources.list.d"
    for folder in (parts, scratch / "lists/partial", scratch / "cache"):
        folder.mkdir(parents=True)
    found = [*_SYSTEM.glob("sources.list"), *_SYSTEM.glob("sources.list.d/*")]
    for index, path in enumerate(found):
        if path.suffix == ".list":
            lines = re.findall(r"(?m)^\s*deb\s+(.*)$", path.read_text())
            text = "".join(f"deb-src {line}\n" for line in lines)
        elif path.suffix == ".sources":
            text = re.sub(r"(?mi)^Types:.*$", "Types: deb-src", path.read_text())
        else:
            continue
        (parts / f"{index}{path.suffix}").write_text(text)
    apt = ["apt-get", "-qq", "-o", "Dir::Etc::SourceList=/dev/null"]
    apt += ["-o", f"Dir::Etc::SourceParts={parts}", "-o", f"Dir::State::Lists={scratch / 'lists'}"]
    apt += ["-o", f"Dir::Cache={scratch / 'cache'}"]
    # Third-party repositories often have no sources, so a failed update need not matter.
    subprocess.run([*apt, "update"], capture_output=True)
    fetch = [*apt, "source", "--download-only", "--tar-only", "depqbf"]
    subprocess.run(fetch, cwd=scratch, check=True, capture_output=True)
    return next(scratch.glob("depqbf_*.orig.tar.*"))
