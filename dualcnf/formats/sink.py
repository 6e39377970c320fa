"""The one way to write: files appear whole or not at all, compressed as their names say.

`safer` writes a draft beside the target, and puts it in place. We hold a lock on the draft, so one
with no lock is what a killed process left behind.
"""

from __future__ import annotations

import errno
import fcntl
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from itertools import islice
from typing import Any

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
    with Transaction(dry_run=True) as trial, trial.open(path):
        pass
    remove_drafts(os.path.dirname(os.path.realpath(path)))


class Transaction(ExitStack):
    """Files that replace their targets together, once all are written. Folders are made."""

    def __init__(self, *, dry_run: bool = False) -> None:
        super().__init__()
        self.pending = False  # it has a real file to put in place, and not only a device or a pipe
        self._dry_run = dry_run

    @contextmanager
    def open(self, path: str | os.PathLike[str]) -> Iterator[Write]:
        name = os.fspath(path)
        try:
            with ExitStack() as own:
                # A device or a pipe must not be replaced, and a folder fails to open.
                is_special = _is_device(name) or os.path.isdir(name)
                file = own.enter_context(open(name, "ab")) if is_special else self._draft(name, own)
                suffix = split_compression(name)[1]
                with compressing(file, suffix) if suffix else nullcontext(file) as packed:
                    yield packed.write
                file.flush()
                if not is_special:
                    self.pending = True
                    self.push(own.pop_all())
        except OutOfTime:
            raise
        except OSError as error:
            raise OSError(error.errno, error.strerror, name) from None

    def _draft(self, path: str, own: ExitStack) -> Any:
        import safer  # slow to import

        if "\0" in path:
            raise InputError("a file's name cannot have a zero byte", path)
        if os.path.basename(path) in ("", ".", ".."):
            code = errno.EISDIR if path else errno.ENOENT
            raise OSError(code, os.strerror(code))
        self._make(folder := os.path.dirname(os.path.realpath(path)))
        draft = os.path.join(folder, _DRAFT_START + os.urandom(6).hex() + _DRAFT_END)
        file = safer.open(path, "wb", temp_file=draft, dry_run=self._dry_run)
        with suppress(FileNotFoundError), ExitStack() as attempt:
            attempt.enter_context(file)
            self.callback(os.close, lock := os.open(draft, os.O_WRONLY))  # once it is renamed
            with suppress(OSError):  # where there are no locks, no draft is taken for dead either
                fcntl.flock(lock, fcntl.LOCK_EX)
            # Nobody may read the draft who may not read the target.
            os.chmod(draft, os.stat(path if os.path.exists(path) else draft).st_mode)
            own.push(attempt.pop_all())
            return file
        return self._draft(path, own)  # another run removed it just before the lock

    def _make(self, folder: str) -> None:
        if not os.path.exists(folder):
            self._make(os.path.dirname(folder))
            os.makedirs(folder, exist_ok=True)
            self.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: str) -> None:
    with suppress(OSError):
        os.rmdir(folder)


def _is_device(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
