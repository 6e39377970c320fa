"""Folders of formulas, and what the manifest, `corpus.tsv`, says of them."""

import csv
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from dualcnf.formats.source import open_source

MANIFEST = Path(__file__).with_name("corpus.tsv")


@dataclass(frozen=True)
class Entry:
    path: Path
    answer: bool | None = None
    preprocessed: bool = False

    @property
    def family(self) -> str:
        return self.path.parent.name

    @property
    def name(self) -> str:
        return f"{self.family}/{self.path.name.removesuffix('.xz')}"


def manifest() -> list[dict[str, str]]:
    with open(MANIFEST, newline="") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def checksum(path: Path) -> str:
    """Of the text, however it is compressed."""
    with open_source(path) as source:
        return sha256(b"".join(source.chunks)).hexdigest()


def load(folder: Path, every: int = 1) -> list[Entry]:
    """Every file below `folder`. The manifest knows a file by its checksum."""
    known = {row["sha256"]: row for row in manifest()}
    files = sorted(p for p in folder.resolve().rglob("*") if p.is_file() and p.suffix != ".tsv")

    def entry(path: Path) -> Entry:
        if not (row := known.get(checksum(path))):
            return Entry(path)
        answer = {"true": True, "false": False}.get(row["answer"])
        return Entry(path, answer, row["preprocessed"] == "yes")

    return list(map(entry, files[::every]))
