"""The repeated step of an unrolling or a game, around `native/meaning/slices.hpp`.

Names such as `x@3` tell the time, or else the rounds of the prefix do, or else the inputs' numbers:
each input reaches one step's gates more than its copy in the next step. A timing counts only if the
slices between those times are alike.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import compress, count
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.rows import buffer
from dualcnf.recovery.structure import Structure

_TIMED = r"(.*)@(\d{1,6})(.*)", r"(.*\D)(\d{1,6})((?:\[\d+\])?)"
_SHAPES = 32  # counts for each slice
_MOST_WORK = 10**7  # inputs times literals
_SCANT = 8  # a first slice that is so many times smaller has only the initial state
_ALIKE = 0.8  # of the clauses of two slices


class Unrolling(NamedTuple):
    steps: dict[str, Any]  # as the report has them
    times: memoryview  # by normalised clause


def find_steps(structure: Structure, names: Mapping[int, str]) -> Unrolling | None:
    for given in _timings(structure, names):
        times, last_read, of_clauses, shapes = _cut(structure, given)
        slices = [shapes[at : at + _SHAPES] for at in range(_SHAPES, len(shapes), _SHAPES)]
        if period := next((p for p in (1, 2) if _repeats(slices, p)), 0):
            state, moves = _sort_out(structure, given, times, last_read)
            if all(state[1:-1]):
                last = _last_state(state, given, names)
                state[-1], moves[-1] = sorted(last), [v for v in moves[-1] if v not in last]
                steps = {"count": len(slices), "period": period, "state": state, "moves": moves[1:]}
                return Unrolling(steps, of_clauses)
    return None


def _cut(structure: Structure, times: dict[int, int]) -> tuple[memoryview, ...]:
    pairs = buffer(number for pair in times.items() for number in pair)
    return native.cut_into_slices(structure.buffers, pairs, max(times.values()) + 1)


def _timings(structure: Structure, names: Mapping[int, str]) -> Iterator[dict[int, int]]:
    """Of some variables. Time 0 is before the first step."""
    for pattern in map(re.compile, _TIMED if names else ()):
        found = {v: int(match[2]) for v, n in names.items() if (match := pattern.fullmatch(n))}
        if len(ticks := sorted(set(found.values()))) > 2:
            ranks = {tick: at for at, tick in enumerate(ticks, ticks[0] > 0)}
            yield {variable: ranks[tick] for variable, tick in found.items()}
    blocks = list(structure.qbf.prefix)
    if sum(kind == "a" for kind, _ in blocks) > 2:
        defined, shift = set(map(abs, structure.outputs)), 1 + (blocks[0][0] == "a")
        rounds = enumerate(blocks, shift)
        yield {v: at // 2 for at, (_, block) in rounds for v in block if v not in defined}
    inputs = len(structure.qbf.prefix.flat) - len(structure.outputs)
    if inputs * len(structure.qbf.clauses.flat) <= _MOST_WORK:
        yield from _by_number(structure)


def _by_number(structure: Structure) -> Iterator[dict[int, int]]:
    """Encoders number the inputs step by step. Those before a whole step are the initial state."""
    free = sorted(set(map(abs, structure.qbf.prefix.flat)).difference(map(abs, structure.outputs)))
    counts = native.count_reach(structure.buffers, buffer(free))
    inputs, reach = list(compress(free, counts)), list(filter(None, counts))
    if width := next((w for w in range(1, len(reach) // 4 + 1) if _falls_evenly(reach, w)), 0):
        times = {v: (at - len(reach) % width) // width + 1 for at, v in enumerate(inputs)}
        sizes = Counter(_cut(structure, times)[2])
        usual = sizes[len(reach) // width // 2 + 1]
        start = next(time for time in count(1) if _SCANT * sizes[time] >= usual)
        yield {variable: max(0, time - start + 1) for variable, time in times.items()}


def _falls_evenly(reach: list[int], width: int) -> bool:
    """Over three steps in the middle, and over most of the others."""

    def is_even(at: int) -> bool:
        return reach[at] - reach[at + width] == reach[at + width] - reach[at + 2 * width] > 0

    places = range(len(reach) - 2 * width)
    middle = places[(len(places) - width) // 2 :][:width]
    return all(map(is_even, middle)) and 2 * sum(map(is_even, places)) >= len(places)


def _repeats(slices: list[memoryview], period: int) -> bool:
    """The first and the last may have more or less, such as a goal."""
    pairs = list(zip(slices, slices[period:], strict=False))
    alike = sum(sum(map(min, a, b)) > _ALIKE * max(sum(a), sum(b)) for a, b in pairs)
    return (
        alike > 0 and alike >= len(pairs) - 2 and 2 * alike >= len(pairs) and all(map(any, slices))
    )


def _sort_out(
    structure: Structure, given: dict[int, int], times: memoryview, last_read: memoryview
) -> tuple[list[list[int]], list[list[int]]]:
    """By time, the state and the moves. A move may have an I-definition by chance."""
    definitions = zip(map(abs, structure.outputs), structure.one_sided, strict=True)
    gates = {v for v, one_sided in definitions if not (one_sided and v in given)}
    state, moves = ([list[int]() for _ in range(max(given.values()) + 1)] for _ in range(2))
    for variable, time, last in zip(structure.qbf.prefix.flat, times, last_read, strict=True):
        if last > time and variable > 0:
            state[time].append(variable)
        elif variable not in gates:
            moves[time].append(abs(variable))
    return list(map(sorted, state)), list(map(sorted, moves))


def _last_state(
    state: list[list[int]], times: dict[int, int], names: Mapping[int, str]
) -> set[int]:
    """Nothing reads it, so only names tell what it is."""
    stems = {v: re.sub(r"@\d+", "@", name) for v, name in names.items()}
    before = {stems[variable] for variable in state[-2] if variable in stems}
    return {v for v, stem in stems.items() if stem in before and times.get(v) == len(state) - 1}
