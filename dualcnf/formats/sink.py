"""The one way to write: files appear whole or not at all, compressed as their names say.

A file is written as a draft beside its target. Its writer holds a lock on the draft, so one with no
lock is what a killed process left behind.
"""

from __future__ import annotations

import errno
import fcntl
import os
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from types import TracebackType

from dualcnf.core.errors import InputError
from dualcnf.core.limits import OutOfTime, checkpoint
from dualcnf.formats.compression import compressing, split_compression

Write = Callable[[bytes], object]

_DRAFT_START, _DRAFT_END = ".dualcnf-", ".part"


def write_lines(write: Write, lines: Iterable[object]) -> None:
    remaining = iter(lines)
    while text := "".join(f"{line}\n" for line in islice(remaining, 2000)):
        checkpoint()
        write(text.encode())


def remove_drafts(folder: str) -> None:
    """Those that killed processes left behind."""
    with suppress(OSError):
        for name in os.listdir(folder):
            if name.startswith(_DRAFT_START) and name.endswith(_DRAFT_END):
                with suppress(OSError), open(os.path.join(folder, name), "rb") as draft:
                    fcntl.flock(draft, fcntl.LOCK_SH | fcntl.LOCK_NB)
                    os.unlink(draft.name)


def prepare(path: str) -> None:
    """Raises the `OSError` that writing there would, and clears dead drafts. It leaves nothing."""
    if _is_device(path):
        return
    with Transaction() as trial:
        with trial.open(path):
            pass
        trial.cancel()
    remove_drafts(os.path.dirname(os.path.realpath(path)))


class Transaction:
    """Files that replace their targets together, once all are written. Folders are made."""

    def __init__(self) -> None:
        self._drafts: list[tuple[str, str]] = []
        self._new_folders: list[str] = []
        self._locks = ExitStack()

    @property
    def pending(self) -> bool:
        """Whether it has a real file to put in place, and not only a device or a pipe."""
        return bool(self._drafts)

    @contextmanager
    def open(self, path: str | os.PathLike[str]) -> Iterator[Write]:
        name = os.fspath(path)
        try:
            # Not "wb": ext4 flushes a truncated file as it closes, which no signal interrupts.
            with open(self._draft(name), "ab") as file, ExitStack() as stack:
                suffix = split_compression(name)[1]
                yield (stack.enter_context(compressing(file, suffix)) if suffix else file).write
        except OutOfTime:
            raise
        except OSError as error:
            raise OSError(error.errno, error.strerror, name) from None

    def cancel(self) -> None:
        for draft, _ in self._drafts:
            with suppress(OSError):
                os.unlink(draft)
        for folder in reversed(self._new_folders):
            with suppress(OSError):
                os.rmdir(folder)
        self._drafts, self._new_folders = [], []

    def _draft(self, path: str) -> str:
        if _is_device(path) or os.path.isdir(path):
            return path  # a device or a pipe must not be replaced, and a folder fails to open
        if "\0" in path:
            raise InputError("a file's name cannot have a zero byte", path)
        if os.path.basename(path) in ("", ".", ".."):
            code = errno.EISDIR if path else errno.ENOENT
            raise OSError(code, os.strerror(code))
        target = os.path.realpath(path)  # write through a link
        folder = os.path.dirname(target)
        self._make(folder)
        try:
            mode = stat.S_IMODE(os.stat(target).st_mode)
        except FileNotFoundError:
            mode = 0o666
        draft = os.path.join(folder, _DRAFT_START + os.urandom(6).hex() + _DRAFT_END)
        self._drafts.append((draft, target))
        while True:
            lock = os.open(draft, os.O_CREAT | os.O_EXCL | os.O_WRONLY, mode)
            self._locks.callback(os.close, lock)
            with suppress(OSError):  # where there are no locks, no draft is taken for dead either
                fcntl.flock(lock, fcntl.LOCK_EX)
            if os.path.exists(draft):  # or another run removed it just before the lock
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
        with self._locks:
            try:
                while kind is None and self._drafts:
                    os.replace(*self._drafts[0])
                    del self._drafts[0]
            finally:
                if kind or self._drafts:
                    self.cancel()


def _is_device(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
