"""A solver's answer: QDIMACS output, what solvers print in its place, or our own JSON."""

import json
import re
from typing import NamedTuple

from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.formats.source import Source

_WORDS: dict[str, bool | None] = dict.fromkeys(("sat", "satisfiable", "true"), True)
_WORDS |= dict.fromkeys(("unsat", "unsatisfiable", "false"), False)
_WORDS |= dict.fromkeys(("unknown", "undef", "indeterminate"))
_CODES = {"1": True, "0": False, "-1": None}
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class Answer(NamedTuple):
    value: bool
    moves: list[int]
    # For a false formula, Qute prints the clause that it learned last: mostly the moves' negation.
    may_be_negated: bool = False

    def readings(self) -> list["Answer"]:
        """The likelier first."""
        negated = [Answer(self.value, [-x for x in self.moves])] * self.may_be_negated
        return [*negated, Answer(self.value, self.moves)]


class Undecided(InputError):
    """The solver gave up."""


def starts_an_answer(words: list[str]) -> bool:
    first = words[0] if words else ""
    if first == "r":  # as QuAbS answers; a QRP proof may open so too, but goes on otherwise
        return words[2:3] in ([], ["v"])
    return first in ("s", "v") or first[:1] == "{" or first in _WORDS


def verdict_of(line: str) -> list[bool | None]:
    """The value that a line gives, with None for unknown; or nothing, if it is no verdict."""
    match _COLOUR.sub("", line).lower().split():
        case ["s", "cnf" | "qcir", word, *_] | ["s" | "r", word]:
            return [(_WORDS | _CODES)[word]] if word in _WORDS or word in _CODES else []
        case ["c", word] if word in _WORDS and word not in ("true", "false"):
            return [_WORDS[word]]
        case [word] if word in _WORDS:
            return [_WORDS[word]]
    return []


def read_answer(source: Source, numbers: dict[str, int], other: str | None = None) -> Answer:
    """`numbers` has the variable for each name that the formula uses.

    A line that is neither a verdict nor moves is a banner or a log. If the file has only such
    lines, `other` is the cause of the error.
    """
    text = b"".join(source.chunks).decode(errors="replace")
    if text.lstrip()[:1] == "{":
        return _read_json(text, source)
    reader, number = _Reader(numbers), 1
    for number, line in enumerate(paced(re.split(r"\r\n?|\n", text.rstrip())), 1):
        try:
            reader.read(line, number)
        except ValueError as error:
            raise source.error(str(error), number) from None
    if reader.value is not None:
        return Answer(reader.value, reader.moves, reader.bare and not reader.value)
    if reader.gave_up:
        raise _undecided(source, reader.gave_up)
    if reader.in_comment is not None:
        return Answer(reader.in_comment, reader.moves)
    if other and not reader.moves:
        raise source.error(other, min(number, source.comments.count(b"\n") + 1))
    raise source.error("there is no 's' line; the answer is cut off", number)


class _Reader:
    def __init__(self, numbers: dict[str, int]) -> None:
        self.value: bool | None = None
        self.moves: list[int] = []
        self.in_comment: bool | None = None  # a value that counts only if no other line gives one
        self.gave_up = 0  # the line that says so
        self.bare = False  # whether moves came with no 'V'
        self._numbers, self._after_word = numbers, False

    def read(self, line: str, number: int) -> None:
        words = line.split() or ["c"]
        # Only right after a bare SAT or UNSAT. A name there may look like any tag.
        if self._after_word and words[-1] == "0" and not self._is_tag(words[0]):
            self.moves += _moves(words, self._numbers)
            self.bare = True
        elif said := verdict_of(line):
            if said[0] is None:
                self.gave_up = number
            elif words[0] in "cC":
                self.in_comment = said[0]
            elif self.value in (None, said[0]):
                self.value = said[0]
            else:
                raise ValueError("this answer contradicts an earlier one")
        elif words[0] in ("V", "v"):
            self.moves += _moves(words[1:], self._numbers)
        elif words[0] in ("s", "r") or (
            self.value is not None and re.fullmatch(r"[-+\d\s]+", line)
        ):
            raise ValueError("expected an 's' line, a 'V' line or a comment")
        self._after_word = len(words) == 1 and words[0].lower() in _WORDS

    def _is_tag(self, word: str) -> bool:
        return word in ("c", "s", "v", "V") and word not in self._numbers


def _moves(words: list[str], numbers: dict[str, int]) -> list[int]:
    words = words[:-1] if words[-1:] == ["0"] else words
    whole = " ".join(words)  # one name may have blanks in it
    is_one = whole in numbers or whole.removeprefix("-") in numbers
    return [_literal(word, numbers) for word in ([whole] if is_one else words)]


def _literal(word: str, numbers: dict[str, int]) -> int:
    if word in numbers:
        return numbers[word]
    name = word[1:] if word[0] in "+-" else word
    if name not in numbers and not re.fullmatch(r"[1-9][0-9]{0,9}", name):
        raise ValueError(f"{word[:30]!r} is no literal of the formula")
    return (numbers.get(name) or int(name)) * (-1 if word[0] == "-" else 1)


def _read_json(text: str, source: Source) -> Answer:
    try:
        stored = json.loads(text)
        moves, value = list(stored["assignment"]), _WORDS[stored["answer"]]
        if stored["format"] != "dualcnf-solution" or any(type(x) is not int for x in moves):
            raise KeyError
    except (KeyError, TypeError):
        raise source.error("this JSON is no solution of dualcnf's", 1) from None
    except ValueError as error:
        raise source.error(str(error), getattr(error, "lineno", 1)) from None
    if value is None:
        raise _undecided(source, 1)
    return Answer(value, moves)


def _undecided(source: Source, line: int) -> Undecided:
    return Undecided("the answer is unknown, so there is nothing to check", source.name, line)
