"""Finds the formulas under some paths, and gives each a place of its own in the output."""

import hashlib
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dualcnf.batches.journal import JOURNAL
from dualcnf.core.errors import InputError
from dualcnf.formats.files import holds_formula
from dualcnf.reports.folder import named_as_formula, stem

MODE_MARK = "@"  # parts an output's name from its mode, so no name may have it


class Found(NamedTuple):
    path: str  # absolute
    name: str  # relative to the folder that all the paths share
    family: str
    place: str  # of its outputs, relative to the batch's folder and without a suffix


class Library:
    """Iterating walks the folders again, so memory does not grow with the files in them."""

    def __init__(
        self, paths: Iterable[str | os.PathLike[str]], output: str, plain_aiger: bool
    ) -> None:
        self._plain_aiger = plain_aiger
        self.skipped = 0  # files that are no formulas, in the last walk
        self._output = os.path.realpath(output)
        self._files: dict[str, set[str]] = defaultdict(set)  # named one by one, by folder
        folders = set()
        for given in [os.fspath(each) for each in paths]:
            path = os.path.abspath(given)
            if os.path.realpath(path) == self._output:
                raise InputError("the output would mix with the input; choose another", given)
            if os.path.isdir(path):
                folders.add(path)
            elif os.path.isfile(path):
                self._files[os.path.dirname(path)].add(os.path.basename(path))
            else:
                raise InputError("neither a file nor a folder", given)
        self._folders = folders
        self._root = os.path.commonpath([*folders, *self._files] or ["."])

    def __iter__(self) -> Iterator[Found]:
        self.skipped = 0
        seen: set[str] = set()
        for folder in sorted(self._folders):
            yield from self._walk(folder, seen, ())
        for folder in sorted(self._files.keys() - seen):
            yield from self._place(folder, sorted(self._files[folder]))

    def _walk(self, folder: str, seen: set[str], above: tuple[str, ...]) -> Iterator[Found]:
        real = os.path.realpath(folder)
        if folder in seen or real in above:
            return
        seen.add(folder)
        try:
            names = sorted(name for name in os.listdir(folder) if not name.startswith("."))
        except OSError:  # as a file, it gets a row that says why it cannot be read
            yield from self._place(os.path.dirname(folder), [os.path.basename(folder)])
            return
        inner = [name for name in names if os.path.isdir(os.path.join(folder, name))]
        files = set(names).difference(inner)
        taken = {name for name in files if self._is_formula(os.path.join(folder, name))}
        taken |= self._files.get(folder, set())
        self.skipped += len(files - taken)
        yield from self._place(folder, sorted(taken))
        for path in (os.path.join(folder, name) for name in inner):
            is_batch = os.path.exists(os.path.join(path, JOURNAL))
            if not is_batch and os.path.realpath(path) != self._output:
                yield from self._walk(path, seen, (*above, real))

    def _place(self, folder: str, names: list[str]) -> Iterator[Found]:
        """Case is ignored, since the output may be on a file system that ignores it."""
        inside = os.path.relpath(folder, self._root)
        inside = "" if inside == "." or inside.split(os.sep)[0] == ".." else inside
        family = inside or os.path.basename(self._root)
        stems = Counter(stem(name).casefold() for name in names)
        taken: set[str] = set()
        for name in names:
            wanted = stem(name) if stems[stem(name).casefold()] == 1 else name
            place = wanted.replace(MODE_MARK, "_")
            while place.casefold() in taken:
                place += "~"
            taken.add(place.casefold())
            path = os.path.join(folder, name)
            yield Found(path, os.path.join(inside, name), family, os.path.join(inside, place))

    def _is_formula(self, path: str) -> bool:
        named = named_as_formula(path) and not self._plain_aiger
        if os.path.isfile(path):
            return named or holds_formula(path, self._plain_aiger)
        return named and not os.path.exists(path)  # a broken link, but no pipe


def digest_of(path: str) -> str | None:
    digest = hashlib.sha256()
    try:
        with open(path, "rb") as file:
            while chunk := file.read(1 << 18):
                digest.update(chunk)
    except OSError:
        return None
    return digest.hexdigest()
