"""Another solver on one file. Its command is a list of words, and no shell reads it."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from tempfile import TemporaryDirectory
from typing import NamedTuple

from dualcnf.batches.steps import Limits, ended
from dualcnf.batches.walk import MODE_MARK, Found, digest_of
from dualcnf.core.errors import DualcnfError, InputError
from dualcnf.core.pool import Ending
from dualcnf.formats.answer import verdict_of
from dualcnf.formats.compression import compression_of, split_compression
from dualcnf.formats.source import open_source
from dualcnf.reports.rows import Row

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.+-]{0,39}")
_SHELL_WORDS = ("|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1")
_PIPE_HINT = """for a pipe, write sh -c 'first "$1" | second' sh {}"""
_CODES = (10, 20)
_GAVE_UP = (0, 30)


class Command(NamedTuple):
    name: str
    words: list[str]
    digest: str | None  # of the program, which stands for its version


def parse_commands(solvers: Mapping[str, str] | None, *, local: bool) -> list[Command]:
    if not isinstance(solvers, Mapping | None):
        raise InputError("solvers are a mapping, such as {'depqbf': 'depqbf {}'}")
    return [_parse(name, command, local) for name, command in (solvers or {}).items()]


def _parse(name: str, command: str, local: bool) -> Command:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise InputError(f"{name!r} is no name for a solver; use letters, digits and _.+-")
    try:
        words = shlex.split(command) if isinstance(command, str) else []
    except ValueError as error:
        raise InputError(f"the command of {name} cannot be read: {error}") from None
    if not words or "{}" in words[0]:
        raise InputError(f"the command of {name} names no program")
    # A file's name inside a script would be code.
    if any(
        w in _SHELL_WORDS or ("{}" in w and not re.fullmatch(r"[\w=:-]*\{\}", w)) for w in words
    ):
        raise InputError(f"no shell reads the command of {name}, and {{}} is a word; {_PIPE_HINT}")
    program = shutil.which(os.path.expanduser(words[0]))
    if local and not program:
        raise InputError(f"the program {words[0]!r} of {name} is not found")
    words[0] = os.path.abspath(program) if program else words[0]
    return Command(name, words + ["{}"] * all("{}" not in w for w in words), digest_of(words[0]))


@dataclass(frozen=True, eq=False)
class Attempt:
    found: Found
    digest: str | None  # of the input's bytes
    command: Command
    limits: Limits

    @property
    def key(self) -> str:
        return self.found.place + 2 * MODE_MARK + self.command.name

    @property
    def fingerprint(self) -> object:
        return self.found.name, self.digest, self.command

    def stands(self, row: Row) -> bool:
        return self.digest is not None and self.limits.allow(row, row["seconds"])

    def row(self, ending: Ending) -> Row:
        own = {"solver": self.command.name, "answer": ending.value or "unknown"}
        return ended(ending, self.found, self.limits) | own | {"seconds": ending.seconds}

    def run(self) -> Row:
        with TemporaryDirectory() as folder:
            try:
                path = _uncompressed(self.found.path, folder)
            except (InputError, OSError) as error:
                return self.row(Ending(error=InputError(str(error))))
            return self.row(self.limits.run(partial(ask, self.command, path, folder)))


def _uncompressed(path: str, folder: str) -> str:
    """Few solvers read compressed files. Unpacking is off the clock."""
    with open(path, "rb") as file:
        if not compression_of(file.read(8)):
            return path
    os.mkdir(inside := os.path.join(folder, "in"))
    plain = os.path.join(inside, os.path.basename(split_compression(path)[0]))
    with open(plain, "wb") as copy, open_source(path) as source:
        copy.writelines(source.chunks)
    return plain


def ask(command: Command, path: str, folder: str) -> str:
    """The answer: by the exit code, or else by a line of the output."""
    words = [word.replace("{}", path) for word in command.words]
    with open(f"{folder}/out", "w+b") as out, open(f"{folder}/err", "w+b") as err:
        code = subprocess.call(words, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        out.seek(0)
        starts = (line[:200].decode(errors="replace") for line in out)
        said = {(text[0] == "c", value) for text in starts for value in verdict_of(text)}
        values = {value for comment, value in said if not comment}
        values |= {code == 10} if code in _CODES else set()
        answers = {str(value).lower() for value in (values or {v for _, v in said}) - {None}}
        if len(answers) > 1:
            raise DualcnfError("it says both true and false")
        if code in (*_GAVE_UP, *_CODES):
            return answers.pop() if answers else "unknown"
        err.seek(max(0, err.seek(0, os.SEEK_END) - 200))
        last = err.read().decode(errors="replace").strip().rpartition("\n")[2]
    how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
    raise DualcnfError(f"{how}: {last}" if last else str(how))
