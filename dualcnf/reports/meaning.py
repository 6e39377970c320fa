"""Words and steps, for a formula's page."""

from collections import Counter
from typing import Any, NamedTuple

from dualcnf.core.sketch import Sketch
from dualcnf.meaning.words import Word
from dualcnf.reports.anatomy import Anatomy
from dualcnf.reports.residual import Sentence, listed

_MOST_KINDS = 20
_MOST_DRAWN = 16  # words of one step
_BETWEEN = {"adder": " + ", "comparator": " > ", "equality": " = ", "multiplexer": " or "}


class Kind(NamedTuple):
    copies: int
    text: str
    example: Sentence


def by_kind(words: list[Word]) -> list[Kind]:
    examples = {_title(word): word for word in reversed(words)}
    counts = Counter(map(_title, words)).most_common(_MOST_KINDS)
    return [Kind(count, text, _sentence(examples[text])) for text, count in counts]


def draw_step(steps: dict[str, Any], words: list[Word], anatomy: Anatomy) -> tuple[int, str]:
    """The number of one in the middle, and its picture: from state and moves to the next state."""
    number = (steps["count"] + 1) // 2
    before, moves, after = (
        steps["state"][number - 1],
        steps["moves"][number - 1],
        steps["state"][number],
    )
    # By variable, the boxes that it comes from.
    sources = dict.fromkeys(before, frozenset([1])) | dict.fromkeys(moves, frozenset([2]))
    others = steps["moves"][number:] + steps["state"][: number - 1]
    elsewhere = {v for each in others for v in each}
    sketch, boxes = Sketch(), 2
    sketch.add(1, f"state: {len(before)}", [], "e")
    sketch.add(2, f"moves: {len(moves)}", [], "a" if _are_universal(moves, anatomy) else "e")
    by_result = {abs(x): word for word in words for x in word["result"]}
    for gate, inputs in anatomy.inputs.items():
        if gate in sources:
            continue
        if not elsewhere.isdisjoint(inputs):
            elsewhere.add(gate)
        elif found := frozenset().union(*(sources.get(v, ()) for v in inputs)):
            sources[gate] = found
            if (word := by_result.get(gate)) and boxes < _MOST_DRAWN:
                read = {n for o in word["operands"] for x in o for n in sources.get(abs(x), ())}
                sketch.add(boxes := boxes + 1, _title(word), sorted(read))
                sources |= dict.fromkeys(map(abs, word["result"]), frozenset([boxes]))
    made = {n for variable in after for n in sources.get(variable, (1, 2))}
    sketch.add(boxes + 1, f"next state: {len(after)}", sorted(made), "e")
    return number, sketch.source()


def _are_universal(moves: list[int], anatomy: Anatomy) -> bool:
    return bool(moves) and all(anatomy.is_universal(anatomy.block[v]) for v in moves)


def _title(word: Word) -> str:
    return f"{word['width']}-bit {word['kind']}"


def _sentence(word: Word) -> Sentence:
    """Each word from its highest bit."""
    first, *others = (["(", *listed(each[::-1], " "), ")"] for each in word["operands"])
    for at, each in enumerate(others):
        first += [
            ", by " if at and word["kind"] == "multiplexer" else _BETWEEN[word["kind"]],
            *each,
        ]
    return [*first, " gives ", *(listed(word["result"][::-1], " ") or ["the output"])]
