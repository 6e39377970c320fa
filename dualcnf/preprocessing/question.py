"""The door: from what the user gave to the first stage, and from an answer to the user's terms."""

from dualcnf import native
from dualcnf.core.arguments import Literals, assignment
from dualcnf.core.circuit import first_block, with_units
from dualcnf.core.counted import only_in_header
from dualcnf.core.dcnf import MERGED, Dcnf, without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.preprocessing.trust import verify_dcnf
from dualcnf.recovery.structure import Structure


class Question:
    """A formula and its assumptions. Only this knows whether it came as a DCNF."""

    def __init__(self, formula: Qbf | Dcnf, assumptions: Literals, *, certifies: bool) -> None:
        self.qbf = qbf = without_dual(formula)
        self.assumed = assignment(assumptions, qbf.names)
        # The variables that get 'V' lines.
        self.block = first_block(qbf) + only_in_header(qbf, map(abs, self.assumed))
        for variable in sorted(set(map(abs, self.assumed)).difference(self.block)):
            name = spell(variable, qbf.names)
            raise InputError(f"variable {name} is assumed, but is not in the outermost block")
        # Neither a certificate nor assumptions can rest on cubes that came from elsewhere.
        self._dcnf = None
        if isinstance(formula, Dcnf):
            verify_dcnf(formula)
        if isinstance(formula, Dcnf) and not certifies and not self.assumed:
            first = set(formula.prefix.outermost()[1])
            if formula._made == MERGED:  # its auxiliary variables are no moves
                self.block = [variable for variable in self.block if variable in first]
            # Fresh universals may hide some of the moves, and an engine takes reduced clauses.
            reduced = not native.unreduced(formula.prefix.flat, formula.clauses.flat)
            if first.issuperset(self.block) and reduced:
                self._dcnf = formula

    @property
    def may_simplify(self) -> bool:
        """The cubes of a merged DCNF cannot be derived again."""
        return not (self._dcnf and self._dcnf._made == MERGED)

    def first_stage(self, context: Context) -> Stage:
        if dcnf := self._dcnf:
            outputs, unknown = buffer(dcnf._twins.flat[::3]), buffer()
            qbf = Qbf._wrap(self.qbf.prefix.flat, dcnf.clauses.flat, self.qbf._origin)
            structure = Structure(qbf, outputs, unknown, unknown, dcnf._owners, {}, {})
            return Stage.of_clauses(qbf, context, structure=structure, dcnf=dcnf)
        return Stage.of_clauses(with_units(self.qbf, self.assumed), context)

    def first_player_wins(self, value: bool) -> bool:
        prefix = self.qbf.inputs.flat
        return value == (not prefix or prefix[0] > 0)

    def whole_block(self, moves: list[int]) -> list[int]:
        # A gate may have been given the number of a variable that only the header has.
        played = set(moves).intersection(first_block(self.qbf)).union(self.assumed)
        played.difference_update(-literal for literal in self.assumed)
        return [v if v in played else -v for v in self.block]
