"""The names of variables, as encoders leave them in comments or in a file beside the formula."""

import re
from collections.abc import Container

from dualcnf.core.errors import printable
from dualcnf.core.netlist import distinct
from dualcnf.formats.source import Readable, open_source

_NUMBER, _NAME = r"(?P<number>[1-9][0-9]{0,9})", r"(?P<name>[^-\s](?:.*\S)?)"
_FORMS = (
    rf"var {_NUMBER} ?= ?{_NAME}",
    rf"{_NAME} ?-> ?{_NUMBER}",
    rf"{_NUMBER} ?: ?{_NAME}",
    rf"{_NUMBER} (?P<name>[^-\s]\S*)",
)
# As in "c 12 clauses".
_COUNTED = r"(?i)(var(iable)?|clause|literal|gate|input|output|block|second|line)s[.,]?"


def names_in_comments(comments: bytes, variables: Container[int]) -> dict[int, str]:
    """An encoder keeps to one form, so lines in any other only look like names."""
    lines = [" ".join(line.split()[1:]) for line in comments.decode(errors="replace").splitlines()]
    best: dict[int, str] = {}
    for form in map(re.compile, _FORMS):
        found = [(int(m["number"]), m["name"]) for m in map(form.fullmatch, lines) if m]
        names = {v: name for v, name in reversed(found) if v in variables and _is_name(name)}
        best = max(best, names, key=len)
    return _unique(best)


def read_names(given: Readable, variables: Container[int]) -> dict[int, str]:
    """In any of the forms, with or without the `c`. Other comments are passed over."""
    names: dict[int, str] = {}
    forms = [re.compile(f"(?:[cC] )?{form}") for form in _FORMS]
    with open_source(given) as source:
        text = b"".join(source.chunks).decode(errors="replace")
        for number, line in enumerate((" ".join(each.split()) for each in text.splitlines()), 1):
            if found := next(filter(None, (form.fullmatch(line) for form in forms)), None):
                variable, name = int(found["number"]), found["name"]
                if variable in variables and names.setdefault(variable, name) != name:
                    raise source.error(f"variable {variable} has a second name", number)
            elif line and not re.match(r"#|[cC]( |$)", line):
                raise source.error("expected a name, such as '3 x' or 'x -> 3'", number)
    return _unique(names)


def _is_name(text: str) -> bool:
    return bool(re.search(r"[^\W\d]", text)) and not re.fullmatch(_COUNTED, text)


def _unique(names: dict[int, str]) -> dict[int, str]:
    variables = sorted(names)
    return dict(zip(variables, distinct(printable(names[v]) for v in variables), strict=True))
