"""The one way to write: files appear whole or not at all."""

from __future__ import annotations

import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import TracebackType

Write = Callable[[bytes], object]

_DRAFT = ".dualcnf-{}.part"


def remove_drafts(folder: str) -> None:
    """Those that killed processes left behind. Nothing may be writing there."""
    from glob import glob

    for name in glob(_DRAFT.format("*"), root_dir=folder):
        with suppress(OSError):
            os.unlink(os.path.join(folder, name))


class Transaction:
    """Files that replace their targets together, once all are written. Folders are made."""

    def __init__(self) -> None:
        self._drafts: list[tuple[str, str]] = []
        self._new_folders: list[str] = []

    @property
    def pending(self) -> bool:
        """Whether it has a real file to put in place, and not only a device or a pipe."""
        return bool(self._drafts)

    @contextmanager
    def open(self, path: str | os.PathLike[str]) -> Iterator[Write]:
        try:
            with open(self._draft(os.fspath(path)), "wb") as file:
                yield file.write
        except OSError as error:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None

    def _draft(self, path: str) -> str:
        if os.path.exists(path) and not os.path.isfile(path):
            return path  # a device or a pipe must not be replaced, and a folder fails to open
        target = os.path.realpath(path)  # write through a link
        folder = os.path.dirname(target)
        self._make(folder)
        draft = os.path.join(folder, _DRAFT.format(os.urandom(6).hex()))
        self._drafts.append((draft, target))
        mode = stat.S_IMODE(os.stat(target).st_mode) if os.path.exists(target) else 0o666
        os.close(os.open(draft, os.O_CREAT | os.O_EXCL, mode))
        return draft

    def _make(self, folder: str) -> None:
        if not os.path.exists(folder):
            self._make(os.path.dirname(folder))
            os.makedirs(folder, exist_ok=True)
            self._new_folders.append(folder)

    def __enter__(self) -> Transaction:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: object, trace: TracebackType | None
    ) -> None:
        try:
            while kind is None and self._drafts:
                os.replace(*self._drafts[0])
                del self._drafts[0]
        finally:
            for draft, _ in self._drafts:
                with suppress(OSError):
                    os.unlink(draft)
            for folder in reversed(self._new_folders if kind or self._drafts else []):
                with suppress(OSError):
                    os.rmdir(folder)
