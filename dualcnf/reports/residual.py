"""What was not recovered: the residual by shape, and near misses as sentences."""

from collections import Counter, defaultdict, deque
from typing import NamedTuple

from dualcnf.core.causes import CAUSES
from dualcnf.recovery.diagnosis import NearMiss
from dualcnf.reports.anatomy import Anatomy

Sentence = list[str | int]  # words, and literals that the page makes links of

_SHAPES = 20
_EXAMPLES = 5
_LONGEST = 12  # literals or variables that are spelled out
_SEARCH = 200_000  # gates, in looking for a cycle
_KINDS = {"and": "an AND or OR", "xor": "an XOR", "ite": "an if-then-else"}


class Shape(NamedTuple):
    text: str
    clauses: int
    where: str
    example: Sentence


class Cause(NamedTuple):
    text: str
    clauses: int
    examples: list[tuple[Sentence, str]]  # each with where its clauses are
    more: int


def by_shape(anatomy: Anatomy) -> tuple[list[Shape], int]:
    """The most frequent shapes, and how many clauses have others."""

    def role(literal: int) -> str:
        player = "∀" if anatomy.is_universal(anatomy.block[abs(literal)]) else "∃"
        return "¬" * (literal < 0) + ("gate" if abs(literal) in anatomy.outputs else player)

    def shape(clause: list[int]) -> str:
        if len(clause) <= 4:
            return " ∨ ".join(sorted(map(role, clause))) or "empty"
        return f"five or more of {', '.join(sorted(set(map(role, clause))))}"

    groups: dict[str, list[int]] = defaultdict(list)
    for place, owner in enumerate(anatomy.owners):
        if not owner:
            groups[shape(anatomy.clauses[place])].append(place)
    ranked = sorted(groups.items(), key=lambda each: -len(each[1]))
    shapes = [
        Shape(text, len(places), anatomy.where(places), listed(anatomy.clauses[places[0]], " ∨ "))
        for text, places in ranked[:_SHAPES]
    ]
    return shapes, sum(len(places) for _, places in ranked[_SHAPES:])


def by_cause(anatomy: Anatomy) -> list[Cause]:
    examples: dict[str, list[tuple[Sentence, str]]] = defaultdict(list)
    gates: Counter[str] = Counter()
    for miss in anatomy.diagnosis.near_misses():
        gates[miss.cause] += 1
        if gates[miss.cause] <= _EXAMPLES:
            examples[miss.cause].append((_explain(miss, anatomy), anatomy.where(miss.clauses)))
    return [
        Cause(CAUSES[cause], count, examples[cause], gates[cause] - len(examples[cause]))
        for cause, count in anatomy.diagnosis.counts.items()
    ]


def _explain(miss: NearMiss, anatomy: Anatomy) -> Sentence:
    gate, block = miss.variable, anatomy.block
    inputs = sorted({abs(x) for at in miss.clauses for x in anatomy.clauses[at]} - {gate})
    kind = "a copy or negation" if len(inputs) == 1 else _KINDS[miss.kind]
    verb = " would be " if miss.missing else " is "
    start: Sentence = [gate, f"{verb}{kind} of ", *listed(inputs, ", ")]
    if miss.missing:
        return [*start, ", but lacks the clause ", *listed(miss.missing, " ∨ ")]
    if miss.cause == "too_early":
        late = max(inputs, key=block.__getitem__)
        ours, theirs = anatomy.label(block[gate]), anatomy.label(block[late])
        return [*start, f", but stands in block {ours}, before ", late, f" in block {theirs}"]
    if miss.cause == "cycle" and (cycle := _find_cycle(gate, inputs, anatomy)):
        return [*start, ", but that closes the cycle ", *listed(cycle, " → ")]
    if miss.cause == "taken":
        takers = sorted({anatomy.owners[at] for at in miss.clauses} - {0, -1})
        return [*start, ", but shares clauses with the I-definition of ", *listed(takers, ", ")]
    ends = {"universal_gate": ", but is universal", "second_gate": ", but has a gate already"}
    return [*start, ends.get(miss.cause, "")]


def _find_cycle(gate: int, inputs: list[int], anatomy: Anatomy) -> list[int]:
    """From the gate through those that read it, and back to the gate."""
    reader, queue = dict.fromkeys(inputs, gate), deque(inputs)
    while queue and gate not in reader and len(reader) < _SEARCH:
        for variable in anatomy.inputs.get(nearer := queue.popleft(), ()):
            if variable not in reader:
                reader[variable] = nearer
                queue.append(variable)
    cycle = [gate, reader[gate]] if gate in reader else []
    while cycle and cycle[-1] != gate:
        cycle.append(reader[cycle[-1]])
    return cycle


def listed(literals: list[int], between: str) -> Sentence:
    words: Sentence = [part for literal in literals[:_LONGEST] for part in (between, literal)]
    more = len(literals) - _LONGEST
    return words[1:] + [f" and {more:,} more"] * (more > 0)
