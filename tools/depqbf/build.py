#!/usr/bin/env python3
"""Builds and installs dual-depqbf: DepQBF 5.01, patched to read a DCNF."""

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

from debian_source import download

HERE = Path(__file__).resolve().parent
# Over DepQBF's qdpll*.c and qdpll*.h in name order. The patch goes by line number alone.
SHA256 = "362e0e4dddc212015a228c7a91fe2ab901495a1ea0de04ebff1c09353db4462c"
UNITS = [
    "flags.c",
    "fold.c",
    "fold_choices.c",
    "fold_table.c",
    "process.c",
    "turns.c",
]  # the patch includes the other files in qdpll.c
SOURCE_FILE = re.compile(r"qdpll\w*\.[ch]")


def read_sources(source: Path) -> dict[str, bytes]:
    """From an archive or a folder. Nothing else is unpacked."""
    if source.is_dir():
        return {p.name: p.read_bytes() for p in source.iterdir() if SOURCE_FILE.fullmatch(p.name)}
    with tarfile.open(source) as archive:
        members = {Path(member.name).name: member for member in archive if member.isfile()}
        return {
            name: stream.read()
            for name, member in members.items()
            if SOURCE_FILE.fullmatch(name) and (stream := archive.extractfile(member))
        }


def build(source: Path | None, target: Path, scratch: Path) -> None:
    files = read_sources(source or download(scratch / "apt"))
    if hashlib.sha256(b"".join(files[name] for name in sorted(files))).hexdigest() != SHA256:
        sys.exit(f"{source or 'the package'}: not the source of DepQBF 5.01, which the patch needs")
    for name, content in files.items():
        (scratch / name).write_bytes(content)
    subprocess.run(["patch", "-s", "-p1", "-i", HERE / "hooks.patch"], cwd=scratch, check=True)
    units = [
        *(name for name in sorted(files) if name.endswith(".c")),
        *(str(HERE / u) for u in UNITS),
    ]
    flags = ["-std=gnu99", "-O3", "-DNDEBUG", "-w", "-pthread", "-I.", f"-I{HERE}", "-o", "built"]
    subprocess.run([os.environ.get("CC", "cc"), *flags, *units], cwd=scratch, check=True)
    target.parent.mkdir(parents=True, exist_ok=True)
    os.replace(shutil.copy(scratch / "built", target.with_suffix(".part")), target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--source",
        type=Path,
        default=os.environ.get("DEPQBF_SOURCE") or None,
        help="an archive or a folder (default: $DEPQBF_SOURCE, or else ask apt)",
    )
    parser.add_argument(
        "--bin",
        type=Path,
        default=sysconfig.get_path("scripts"),
        help="where to install (default: %(default)s)",
    )
    options = parser.parse_args()
    try:
        with TemporaryDirectory() as scratch:
            build(options.source, options.bin / "dual-depqbf", Path(scratch))
    except (OSError, tarfile.TarError, subprocess.CalledProcessError) as error:
        hint = "" if options.source else "; without apt, set DEPQBF_SOURCE or pass --source"
        sys.exit(f"cannot build dual-depqbf: {str(error).splitlines()[0]}{hint}")
    print(f"installed {options.bin / 'dual-depqbf'}")


if __name__ == "__main__":
    main()
