"""FERP proofs, and our extension of the format to IR-calc and IRM-calc."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, starmap
from typing import NamedTuple

from dualcnf.core.dcnf import Dcnf
from dualcnf.core.ferp import CALCULI, Annotation, Ferp, Step
from dualcnf.core.limits import paced
from dualcnf.core.qbf import Qbf
from dualcnf.formats import attachment
from dualcnf.formats.sink import Write, write_lines
from dualcnf.formats.source import Source

_LISTS = {"x": 3, "i": 3, "m": 2, "": 2}  # each ends in 0
_LINE = re.compile(r"\s*([xim]?)((?:\s*-?[0-9]{1,10}(?![0-9]))+)\s*")


class FerpFile(NamedTuple):
    ferp: Ferp
    dcnf: Dcnf | None


def read_ferp(source: Source) -> FerpFile:
    lines, ferp = b"".join(source.chunks).splitlines(), Ferp()
    dcnf = attachment.read_from_comments(source) or attachment.read_from_declarations(lines, source)
    for number, raw in enumerate(paced(lines), 1):
        line = raw.decode(errors="replace").lower()
        words = line.split()
        try:
            if words[:2] == ["p", "ferp"] and not ferp.copies and not ferp.steps:
                if len(words) != 3 or words[2] not in CALCULI:
                    raise ValueError(f"the calculus is one of {', '.join(CALCULI)}")
                ferp.calculus = words[2]
            elif words == ["s", "1"]:
                raise ValueError("FERP's extension to true formulas is not read")
            elif words and words[0][0] not in "c#" and words != ["s", "0"]:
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
        shared = frozenset(annotation)
        for name, original in zip(names, originals, strict=True):
            copy = original, shared
            if ferp.copies.setdefault(name, copy) != copy:
                raise ValueError(f"variable {name} is declared twice")
        return
    if not lists[0] or lists[0][0] in ferp.steps or len(lists[1]) not in (1, 1 if tag else 2):
        raise ValueError("a step has a new id, its literals, and one or two antecedents")
    rule = {"i": "instantiate", "m": "merge"}.get(tag, "axiom" if len(lists[1]) == 1 else "resolve")
    assignment = frozenset(lists[2] if tag == "i" else ())
    ferp.steps[lists[0][0]] = Step(rule, frozenset(lists[0][1:]), tuple(lists[1]), assignment)


def write_ferp(ferp: Ferp, refuted: Qbf, dcnf: Dcnf | None, write: Write) -> None:
    """For ∀Exp+Res only, which is what the engine produces."""
    if dcnf:
        attachment.attach_as_declarations(dcnf, write)
    groups: dict[Annotation, dict[int, int]] = defaultdict(dict)
    for name, (original, annotation) in paced(ferp.copies.items()):
        groups[annotation][name] = original
    for annotation, names in paced(groups.items()):
        write_lines(write, ["x " + _line(names, names.values(), sorted(annotation, key=abs))])
    # ferpcheck drops tautologies before it counts the clauses.
    numbers = [0, *accumulate(set(c).isdisjoint(-x for x in c) for c in refuted.clauses)]

    def line(name: int, step: Step) -> str:
        parents = [int(numbers[step.parents[0]])] if step.rule == "axiom" else step.parents
        return _line([name, *sorted(step.literals, key=abs)], parents)

    write_lines(write, starmap(line, ferp.steps.items()))


def _line(*lists: Iterable[int]) -> str:
    return " ".join(str(number) for each in lists for number in (*each, 0))
