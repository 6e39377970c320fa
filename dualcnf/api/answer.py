"""Checks a bare answer, by fixing its moves and solving what is left."""

from contextlib import suppress

from dualcnf.checking.clauses import Blocks
from dualcnf.core.circuit import Circuit
from dualcnf.core.limits import OutOfMemory, checkpoint
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.verdict import Violation
from dualcnf.formats.answer import Answer
from dualcnf.solving.solve import solve


def check_answer(qbf: Qbf, answer: Answer) -> str:
    *others, as_given = answer.readings()
    for negated in others:
        with suppress(Violation):
            return _check_reading(qbf, negated) + "; the line was read as a clause, and negated"
    return _check_reading(qbf, as_given)


def _check_reading(qbf: Qbf, answer: Answer) -> str:
    """Fixing the winner's variables only makes it harder for the winner, whatever their block."""
    moves = _winners_moves(qbf, answer)
    rest = qbf
    if moves:
        kept = (clause for clause in qbf.clauses if moves.isdisjoint(clause))
        rest = Qbf(qbf.prefix, ([x for x in clause if -x not in moves] for clause in kept))
    solution = solve(rest)
    if solution.value is None:
        checkpoint()
        raise OutOfMemory
    fixed = f" with the moves fixed (V lines: {len(moves):,})" if moves else ""
    if solution.value != answer.value:
        raise Violation(f"the formula is {solution.answer}{fixed}")
    return f"the formula is {solution.answer}{fixed}, as the {solution.engine} engine confirms"


def _winners_moves(qbf: Qbf, answer: Answer) -> set[int]:
    blocks, moves = Blocks(qbf.prefix), set(answer.moves)
    inputs = Blocks(qbf.inputs).index
    for literal in answer.moves:
        variable, name = abs(literal), spell(abs(literal), qbf.names)
        if -literal in moves:
            raise Violation(f"variable {name} is both true and false")
        if variable not in blocks.index:
            if isinstance(qbf, Circuit) or variable > qbf._origin.variables:
                raise Violation(f"the formula has no variable {name}")
        elif (variable in blocks.universals) == answer.value:
            role = "the loser's" if variable in inputs else "a gate"
            raise Violation(f"variable {name} has a 'V' line, but is {role}")
    return moves
