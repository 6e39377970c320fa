"""Folders of formulas, and the reference table that may come with one."""

import csv
from dataclasses import dataclass
from pathlib import Path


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
        return f"{self.family}/{self.path.name}"


def load(folder: Path, every: int = 1) -> list[Entry]:
    """Every file below `folder`, with what a `reference.tsv` in or above it says."""
    folder = folder.resolve()
    known: dict[Path, Entry] = {}
    for parent in [folder, *folder.parents][:3]:
        if (parent / "reference.tsv").exists():
            with open(parent / "reference.tsv", newline="") as table:
                for row in csv.DictReader(table, delimiter="\t"):
                    path = parent / row["path"]
                    known[path] = Entry(
                        path,
                        {"true": True, "false": False}.get(row["answer"]),
                        row["preprocessed"] == "yes",
                    )
            break
    files = sorted(path for path in folder.rglob("*") if path.is_file() and path.suffix != ".tsv")
    return [known.get(path, Entry(path)) for path in files[::every]]
