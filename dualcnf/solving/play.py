"""Playing against a proof or a strategy."""

from collections import deque

from dualcnf.checking.artifacts import Artifact
from dualcnf.checking.winner import load_winner
from dualcnf.core.arguments import Literals, assignment, check_switches
from dualcnf.core.circuit import with_units
from dualcnf.core.dcnf import without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.limits import error_for, paced
from dualcnf.core.names import Moves, by_name, spell
from dualcnf.core.proof import Proof
from dualcnf.core.qbf import Qbf
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.formats.files import Formula, load
from dualcnf.solving.solve import solve

_OPEN = 2  # the value of a node that has not been evaluated


def _certified(qbf: Qbf) -> Strategy:
    solution = solve(qbf, strategy=True)
    if not isinstance(strategy := solution.strategy, Strategy):
        raise error_for(solution.reason or solution.warnings[-1])
    return strategy


class Game:
    """A play of a formula against its winner, who follows a proof or a strategy, or a file of one.

    A `Solution` will do too. If it has neither, or if there is no `winner`, a strategy is found.

    `value` is the formula's. `played` has all literals so far, and starts with the winner's
    opening move if there is one. A proof is read once, and no gate is evaluated twice in a play.
    """

    def __init__(
        self, formula: Formula, winner: Artifact | None = None, *, ignore_header: bool = False
    ) -> None:
        self._qbf = without_dual(load(formula, ignore_header))
        if winner is None or isinstance(winner, Solution):
            winner = None if winner is None else winner.strategy or winner.proof
            winner = winner or _certified(self._qbf)
        loaded = load_winner(self._qbf, winner)
        self._strategy = strategy = loaded._strategy() if isinstance(loaded, Proof) else loaded
        self._values = bytearray([0]) + bytes([_OPEN]) * (len(strategy.inputs) + strategy.gates)
        self._blocks = deque(self._qbf.inputs)
        self.value = bool(loaded.value)
        self.played: list[int] = []
        self._reply()

    @property
    def block(self) -> list[int]:
        """The variables that you must set next; none once the play is over."""
        return list(self._blocks[0][1]) if self._blocks else []

    @property
    def turn(self) -> list[str | int]:
        """`block` by name, with one for a whole vector."""
        return list(by_name(self.block, self._qbf.names))

    @property
    def moves(self) -> Moves:
        """`played` as a mapping: by name where there is one, with a number for a bit vector."""
        return by_name(self.played, self._qbf.names)

    @property
    def satisfied(self) -> bool:
        """Whether the moves so far satisfy every clause, or a circuit's output."""
        played = set(self.played)
        # Each gate's clauses follow those of its inputs.
        for owner, clause in zip(self._qbf._owners, self._qbf.clauses, strict=True):
            if owner and all(-literal in played for literal in clause[1:]):
                played.add(clause[0])
        return not any(map(played.isdisjoint, self._qbf.clauses))

    def move(self, moves: Literals, *, others_false: bool = False) -> list[int]:
        """Plays a literal for each variable of `block`, and returns the winner's reply.

        `moves` may be a mapping from variables or names to truth values.
        An illegal move raises `InputError` and changes nothing.
        """
        check_switches(others_false=others_false)
        names = self._qbf.names
        chosen, block = set(assignment(moves, names)), self.block
        if not block:
            raise InputError("the play is over")
        for variable in sorted(set(map(abs, chosen)).difference(block)):
            raise InputError(
                f"variable {spell(variable, names)} is not in the block that you are to play"
            )
        for variable in block:
            if not others_false and chosen.isdisjoint((variable, -variable)):
                raise InputError(f"variable {spell(variable, names)} has no value")
        self.played += (variable if variable in chosen else -variable for variable in block)
        self._blocks.popleft()
        return self._reply()

    def play(self, moves: Literals) -> Moves:
        """As `move`, with the reply by name."""
        return by_name(self.move(moves), self._qbf.names)

    def answer(self, position: Literals, *, timeout: float | None = None) -> Moves | None:
        """A winning move for whoever is next in any position, or None if that player has lost.

        `position` has values for all the first blocks, however badly they were played, and may
        have some of the next. The play at hand stays as it is. Past the limit, `TimeoutError`.
        """
        names = self._qbf.names
        fixed = assignment(position, names)
        left, blocks = set(map(abs, fixed)), list(self._qbf.inputs)
        for kind, block in blocks:
            left, free = left.difference(block), [v for v in block if v not in left]
            if free:
                player = kind
                break
        else:
            raise InputError("the play is over")
        for variable in sorted(left):
            late, early = spell(variable, names), spell(free[0], names)
            raise InputError(f"the position has a value for {late}, but none for {early}")
        solution = solve(with_units(self._qbf, fixed), timeout=timeout)
        if solution.reason:
            raise error_for(solution.reason)
        if solution.value != (player == "e"):
            return None
        true = {*solution.assignment, *fixed}
        return by_name([v if v in true else -v for v in block], names)

    def _reply(self) -> list[int]:
        if not self._blocks or (self._blocks[0][0] == "e") != self.value:
            return []
        # A new array, so that a copy of the game goes its own way.
        self._values, played = self._values.copy(), set(self.played)
        reply = [v if self._evaluate(v, played) else -v for v in self._blocks.popleft()[1]]
        self.played += reply
        return reply

    def _evaluate(self, variable: int, played: set[int]) -> int:
        """A function reads earlier blocks only, so the values that it needs are final."""
        values, inputs, gates = self._values, self._strategy.inputs, self._strategy._gates
        output = self._strategy._outputs.get(variable, 0)
        path = [output >> 1]
        for _ in paced(iter(path.__len__, 0)):
            node = path.pop()
            if values[node] != _OPEN:
                continue
            if node <= len(inputs):
                values[node] = inputs[node - 1] in played
                continue
            at = 2 * (node - len(inputs) - 1)
            a, b = gates[at], gates[at + 1]
            if _OPEN in (values[a >> 1], values[b >> 1]):
                path += node, a >> 1, b >> 1
            else:
                values[node] = (values[a >> 1] ^ a) & (values[b >> 1] ^ b) & 1
        return (values[output >> 1] ^ output) & 1
