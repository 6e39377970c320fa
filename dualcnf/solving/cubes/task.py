"""What a worker does with one cube."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from time import monotonic
from typing import Any, NamedTuple

from dualcnf import native
from dualcnf.core.circuit import Circuit, with_units
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Labels, Origin
from dualcnf.core.rows import Rows
from dualcnf.recovery.structure import USUAL_GROUPS
from dualcnf.solving.contender import Contender
from dualcnf.solving.cubes.resident import Resident
from dualcnf.solving.cubes.tree import Answer, Path
from dualcnf.solving.decide import decide, line_up
from dualcnf.solving.method import Method
from dualcnf.solving.status import Status

_FAVOUR = 20  # a factor on the share of a contender that has won all cubes so far

Role = tuple[str, tuple[str, ...], bool]  # a contender's engine and passes, and whether it is kept


class Solved(NamedTuple):
    answer: Answer
    winner: Role
    seconds: float


@dataclass
class Task:
    """It pickles, and is the same for all cubes. Each thread that runs it has a resident."""

    circuit: Circuit
    method: Method
    mebibytes: float
    certifies: bool
    _idle: list[Resident] = field(default_factory=list, init=False)

    @classmethod
    def of(cls, given: native.Circuit, method: Method, mebibytes: float, certifies: bool) -> "Task":
        last = native.largest_variable(given.prefix)
        gates = Rows(given.list_gates(last))
        inputs, labels = Prefix._wrap(given.prefix), Labels({}, [], {}, {})
        whole = Circuit(inputs, gates, last + len(gates), labels, Origin(None, 0, 0))
        return cls(whole, method._replace(groups=USUAL_GROUPS, jobs=1), mebibytes, certifies)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_idle": []}

    def run(
        self, path: Path, cube: list[int], seconds: float, won: Mapping[Role, float]
    ) -> Solved | None:
        """None if the time or the memory was too little. `won` has the seconds of solved cubes."""
        state, start, resident = Status(self.method.engine, None), monotonic(), None
        try:
            with state.running(seconds, self.mebibytes, False, self.certifies) as job:
                pipeline = line_up(with_units(self.circuit, cube), (), self.method, job, state)
                if not self.certifies:  # a kept engine's strategy would rest on other cubes
                    resident = self._take() or Resident(self.circuit, pipeline.context)
                    state.contenders += _kept(resident, path, cube, state.contenders)
                for each in state.contenders:
                    each.share *= 1 + _FAVOUR * won.get(_role(each), 0) / (1 + sum(won.values()))
                decide(state, self.method)
        finally:
            self._idle += [resident] if resident else []
        found = state.solution()
        if found.value is None or found.reason or (self.certifies and not found.strategy):
            return None
        winner = next(each for each in state.contenders if each.early)
        answer = Answer(found.value, found.assignment, found.strategy)
        return Solved(answer, _role(winner), monotonic() - start)

    def _take(self) -> Resident | None:
        try:
            return self._idle.pop()
        except IndexError:  # asking first would race with other threads
            return None


def _role(contender: Contender) -> Role:
    return contender.engine, contender.passes, bool(contender.play)


def _kept(
    resident: Resident, path: Path, cube: list[int], fresh: list[Contender]
) -> list[Contender]:
    """Each has the share of its engine's first contender."""
    firsts = {each.engine: each for each in reversed(fresh)}
    return [
        replace(
            first,
            passes=(),
            job=replace(first.job, statistics={}),
            play=partial(resident.play, engine, first.passes, cube),
        )
        for engine in resident.engines(path)
        if (first := firsts.get(engine))
    ]
