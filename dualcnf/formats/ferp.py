"""FERP proofs, and our extension of the format to IR-calc and IRM-calc."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from dualcnf.formats.attachment import read_attached_dcnf
from dualcnf.formats.sink import Write
from dualcnf.formats.source import Source
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.ferp import CALCULI, Annotation, Ferp, Step

_LISTS = {"x": 3, "i": 3, "m": 2, "": 2}  # each ends in 0
_LINE = re.compile(r"\s*([xim]?)((?:\s*-?[0-9]{1,10}(?![0-9]))+)\s*")


class FerpFile(NamedTuple):
    ferp: Ferp
    dcnf: Dcnf | None


def read_ferp(source: Source) -> FerpFile:
    dcnf, ferp = read_attached_dcnf(source), Ferp()
    text = b"".join(source.chunks).decode(errors="replace").lower()
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        words = line.split()
        try:
            if words[:2] == ["p", "ferp"] and not ferp.copies and not ferp.steps:
                if len(words) != 3 or words[2] not in CALCULI:
                    raise ValueError(f"the calculus is one of {', '.join(CALCULI)}")
                ferp.calculus = words[2]
            elif words and words[0][0] != "c":
                _add_record(ferp, line)
        except ValueError as error:
            raise source.error(str(error), number) from None
    return FerpFile(ferp, dcnf)


def _add_record(ferp: Ferp, line: str) -> None:
    if not (found := _LINE.fullmatch(line)):
        raise ValueError("expected an 'x' line or a step")
    tag = found[1]
    lists: list[list[int]] = [[]]
    for value in map(int, found[2].split()):
        lists[-1].append(value) if value else lists.append([])
    if lists.pop() or len(lists) != _LISTS[tag]:
        raise ValueError(f"expected {_LISTS[tag]} lists that each end in 0; is the proof cut off?")
    if tag == "x":
        names, originals, annotation = lists
        if len(names) != len(originals) or min([1, *names, *originals]) < 0:
            raise ValueError("an 'x' line starts with two equally long lists of variables")
        for name, original in zip(names, originals, strict=True):
            copy = original, frozenset(annotation)
            if ferp.copies.setdefault(name, copy) != copy:
                raise ValueError(f"variable {name} is declared twice")
        return
    if not lists[0] or lists[0][0] in ferp.steps or len(lists[1]) not in (1, 1 if tag else 2):
        raise ValueError("a step has a new id, its literals, and one or two antecedents")
    rule = {"i": "instantiate", "m": "merge"}.get(tag, "axiom" if len(lists[1]) == 1 else "resolve")
    assignment = frozenset(lists[2] if tag == "i" else ())
    ferp.steps[lists[0][0]] = Step(rule, frozenset(lists[0][1:]), tuple(lists[1]), assignment)


def write_ferp(ferp: Ferp, write: Write) -> None:
    """For ∀Exp+Res only, which is what the engine produces."""
    groups: dict[Annotation, dict[int, int]] = defaultdict(dict)
    for name, (original, annotation) in ferp.copies.items():
        groups[annotation][name] = original
    for annotation, names in groups.items():
        write(b"x " + _line(names, names.values(), sorted(annotation, key=abs)))
    for name, step in ferp.steps.items():
        write(_line([name, *sorted(step.literals, key=abs)], step.parents))


def _line(*lists: Iterable[int]) -> bytes:
    return " ".join(str(number) for each in lists for number in (*each, 0)).encode() + b"\n"
