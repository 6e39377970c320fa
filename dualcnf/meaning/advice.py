"""What looks like a slip of the encoder."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from dualcnf import native
from dualcnf.core.errors import printable
from dualcnf.core.lazy import lazy
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.sat import refutes, renumbered
from dualcnf.formats.qdimacs import lines_of
from dualcnf.meaning.steps import Unrolling
from dualcnf.recovery.diagnosis import Diagnosis
from dualcnf.recovery.structure import Structure

Advice = dict[str, Any]  # as the report has it

_EXAMPLES = 3  # of a kind
_MOST_LINES = 12
_MOST_EXAMINED = 2000  # gates, clauses, or variables of state


class Adviser:
    def __init__(
        self, given: Qbf, structure: Structure, diagnosis: Diagnosis, names: Mapping[int, str]
    ) -> None:
        self._given, self._structure, self._diagnosis = given, structure, diagnosis
        self._names = names

    def advise(self, unrolling: Unrolling | None) -> list[Advice]:
        found = [
            *islice(self._too_early(), _EXAMPLES),
            *islice(self._illegal_moves(), _EXAMPLES),
            *islice(self._undefined_state(unrolling) if unrolling else (), _EXAMPLES),
        ]
        for miss in islice(self._diagnosis.near_misses("lacks_clause"), _EXAMPLES):
            text = f"{self._spell([miss.variable])} would be a gate, but for the missing clause "
            found.append(
                self._say(
                    miss.cause, text + self._spell(miss.missing, " "), [miss.variable], miss.clauses
                )
            )
        return found

    def _too_early(self) -> Iterator[Advice]:
        """Beside a later existential input, the clauses are rather a constraint on that."""
        for miss in islice(self._diagnosis.near_misses("too_early"), _MOST_EXAMINED):
            inputs = (abs(x) for at in miss.clauses for x in self._clause(at))
            late = max(inputs, key=self._places.__getitem__)
            if self._kinds[self._places[late]] == "a" or late in self._gates:
                gate, read = self._spell([miss.variable]), self._spell([late])
                text = f"the gate {gate} is quantified before its input {read}; move it inward"
                yield self._say(miss.cause, text, [miss.variable, late], miss.clauses)

    def _illegal_moves(self) -> Iterator[Advice]:
        """A clause whose last variable is universal is lost by that player's own move."""
        prefix = self._given.prefix.flat
        by_block: dict[int, list[int]] = defaultdict(list)
        early = {at for miss in self._diagnosis.near_misses("too_early") for at in miss.clauses}
        for at in native.ending_in_universals(prefix, self._given.clauses.flat)[:_MOST_EXAMINED]:
            if at not in early and len(set(map(abs, each := self._clause(at)))) == len(set(each)):
                by_block[max(self._places[abs(x)] for x in each)].append(at)
        for block, places in by_block.items():
            first = self._clause(places[0])
            moves = sorted(abs(x) for x in first if self._places[abs(x)] == block)
            text = f"the universal move {self._spell(moves)} can be illegal, and then wins: it can "
            text += f"break {len(places):,} clause{'s' * (len(places) > 1)}; let such a move lose"
            yield self._say("illegal_move", text, moves, places)

    def _undefined_state(self, unrolling: Unrolling) -> Iterator[Advice]:
        """Where the clauses of its step leave it both values, it may change for no reason."""
        steps = enumerate(unrolling.steps["state"][1:], 1)
        times = dict(islice(((v, time) for time, state in steps for v in state), _MOST_EXAMINED))
        own: dict[int, list[int]] = defaultdict(list)
        places = self._diagnosis.places
        for at in native.clauses_with(self._given.clauses.flat, buffer(sorted(times))):
            for variable in times.keys() & map(abs, self._clause(at)):
                if places[at] >= 0 and unrolling.times[places[at]] == times[variable]:
                    own[variable].append(at)
        free: dict[int, list[int]] = defaultdict(list)
        states = list(map(set, unrolling.steps["state"]))
        for variable, time in times.items():
            if any(self._structure.owners[places[at]] == variable for at in own[variable]):
                continue
            clauses = list(map(self._clause, own[variable]))
            # One that is tied to nothing earlier is a move.
            is_tied = any(not states[time - 1].isdisjoint(map(abs, each)) for each in clauses)
            rests = ([x for x in clause if abs(x) != variable] for clause in clauses)
            if is_tied and not refutes(renumbered(rests), 1000):
                free[time].append(variable)
        for time, variables in free.items():
            text = f"no clauses define the state {self._spell(variables)} in step {time}, "
            text += "so it can change for no reason; a frame axiom may be missing"
            yield self._say("undefined_state", text, variables, own[variables[0]])

    def _say(self, kind: str, text: str, variables: list[int], clauses: list[int]) -> Advice:
        lines = sorted(set(lines_of(self._given, sorted(clauses)[:_MOST_LINES])))
        return {"kind": kind, "text": text, "variables": variables, "lines": lines}

    def _spell(self, literals: list[int], between: str = ", ") -> str:
        shown = between.join(printable(spell(x, self._names)) for x in literals[:4])
        return shown + f" and {len(literals) - 4:,} more" * (len(literals) > 4)

    def _clause(self, at: int) -> list[int]:
        return self._given.clauses.flat[self._starts[at] : self._starts[at + 1] - 1].tolist()

    @lazy
    def _starts(self) -> memoryview:
        return native.row_starts(self._given.clauses.flat)

    @lazy
    def _places(self) -> dict[int, int]:
        """By variable, its block."""
        return {v: at for at, (_, block) in enumerate(self._given.prefix) for v in block}

    @lazy
    def _kinds(self) -> list[str]:
        return [kind for kind, _ in self._given.prefix]

    @lazy
    def _gates(self) -> set[int]:
        found = zip(self._structure.outputs, self._structure.one_sided, strict=True)
        return {abs(output) for output, one_sided in found if not one_sided}
