"""A solver's answer: QDIMACS output, its SAT-solver cousins, or our own JSON."""

import json
import re
from typing import NamedTuple

from dualcnf.formats.source import Source
from dualcnf.model.errors import InputError
from dualcnf.model.limits import paced

_WORDS = {"sat": True, "satisfiable": True, "true": True, "1": True}
_WORDS |= {"unsat": False, "unsatisfiable": False, "false": False, "0": False}


class Answer(NamedTuple):
    value: bool
    moves: list[int]


class Undecided(InputError):
    """The solver gave up."""


def starts_an_answer(words: list[str]) -> bool:
    first = words[0] if words else ""
    if first == "r":  # as QuAbS answers; a QRP proof may open so too, but goes on otherwise
        return words[2:3] in ([], ["v"])
    return first in ("s", "v") or first[:1] == "{" or (first in _WORDS and first.isalpha())


def read_answer(source: Source, numbers: dict[str, int]) -> Answer:
    """`numbers` has the variable for each name that the formula uses."""
    text = b"".join(source.chunks).decode(errors="replace")
    if text.lstrip()[:1] == "{":
        return _read_json(text, source)
    values, moves, number = set(), [], 1
    for number, line in enumerate(paced(re.split(r"\r\n?|\n", text.rstrip())), 1):
        tag, *rest = line.split() or ["c"]
        try:
            if tag in ("V", "v"):
                moves += _moves(rest, numbers)
            elif tag[0] not in "cC#":
                values.add(_value([word.lower() for word in (tag, *rest)]))
            if len(values) > 1:
                raise ValueError("this answer contradicts an earlier one")
        except ValueError as error:
            raise _located(error, source, number) from None
    if not values:
        raise source.error("there is no 's' line; the answer is cut off", number)
    return Answer(values.pop(), moves)


def _value(words: list[str]) -> bool:
    if words[0] in ("s", "r"):
        words = words[2:3] if words[1:2] in (["cnf"], ["qcir"]) else words[1:]
    if words in (["-1"], ["unknown"]):
        raise Undecided("the answer is unknown, so there is nothing to check")
    if len(words) != 1 or words[0] not in _WORDS:
        raise ValueError("expected an 's' line, a 'V' line or a comment")
    return _WORDS[words[0]]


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
        moves = list(stored["assignment"])
        if stored["format"] != "dualcnf-solution" or any(type(x) is not int for x in moves):
            raise KeyError
        return Answer(_value([stored["answer"]]), moves)
    except (KeyError, TypeError):
        raise source.error("this JSON is no solution of dualcnf's", 1) from None
    except ValueError as error:
        raise _located(error, source, getattr(error, "lineno", 1)) from None


def _located(error: ValueError, source: Source, line: int) -> InputError:
    kind = Undecided if isinstance(error, Undecided) else InputError
    return kind(str(error), source.name, line)
