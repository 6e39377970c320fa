"""From a solver's answer for a simplified formula to one for the input."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from dualcnf import native
from dualcnf.checking.strategy import check_dependencies
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.errors import InputError
from dualcnf.core.history import History, digest
from dualcnf.core.limits import UNFINISHED, Limits, error_for, reason_for
from dualcnf.core.names import names_for
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.solution import Solution
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Violation
from dualcnf.formats.answer import Answer, Undecided, read_answer
from dualcnf.formats.certificate import read_certificate
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.formats.history import read_history
from dualcnf.formats.source import Readable, Source, name_of, open_source
from dualcnf.preprocessing.question import Question
from dualcnf.solving.solve import solve
from dualcnf.solving.undo_stack import Loses, UndoStack

_NO_MOVES = "the answer has no 'V' lines, so none are restored; most solvers print them with --qdo"
_LOSING_MOVES = "the answer's moves do not win, negated or not, so none are restored"


def restore(
    formula: Formula,
    history: History | Readable,
    answer: Solution | Strategy | Readable,
    *,
    timeout: float | None = None,
    memory: float | None = None,
    ignore_header: bool = False,
) -> Solution | Strategy:
    """Turns an answer for what `simplify` made into one for `formula`, its input.

    `answer` is a solution or any solver's output, and gives a solution; or it is a strategy or an
    AIGER certificate, and gives a strategy. The limits are as for `check`, but if they or
    Ctrl-C end the restoring of moves, the solution keeps its value and has a `reason`.

    >>> from dualcnf import Qbf, simplify, solve
    >>> qbf = Qbf([("e", [1]), ("a", [2]), ("e", [3])], [[1, 2, 3], [-3]])
    >>> simpler = simplify(qbf)
    >>> restore(qbf, simpler.history, solve(simpler.formula)).assignment
    [1]
    """
    with Limits(timeout, memory):
        return _restore(load_qbf(formula, ignore_header), history, answer)


def _restore(
    qbf: Qbf, history: History | Readable, answer: Solution | Strategy | Readable
) -> Solution | Strategy:
    # In a pipe, the history is written while this waits for the answer.
    said = answer if isinstance(answer, Strategy) else _take_in(answer)
    stored = history if isinstance(history, History) else read_history(history)
    if stored._digest != digest(qbf):
        other = qbf._origin.name or "this one"
        raise InputError(
            f"this is the history of another formula than {other}", name_of(history), 1
        )
    given = _parse(said, qbf, stored)
    try:
        if isinstance(given, Strategy):
            return _restore_strategy(qbf, stored, given)._spoken(qbf)
        return _restore_moves(qbf, stored, given)
    except Violation as error:
        cause = f"not an answer for the simplified formula: {error}"
        raise InputError(cause, name_of(answer)) from None
    except native.BadAdapter as error:
        raise InputError(f"the history is damaged: {error}", name_of(history)) from None


def _take_in(answer: Solution | Readable) -> Source:
    if isinstance(answer, Solution):  # by its names, since reading a circuit numbers them anew
        answer = "\n".join(answer._qdimacs_lines()).encode()
    with open_source(answer) as source:
        return Source(source.name, iter(list(source.chunks)))


def _parse(source: Source | Strategy, qbf: Qbf, history: History) -> Answer | Strategy | None:
    """None if the solver gave up. So may it on a trivial formula, in any words."""
    names = qbf.names
    pairs = _input_numbers(history).items()
    numbers = {names[old]: new for new, old in pairs if old in names and not names[old].isdigit()}
    if isinstance(source, Strategy):
        known = numbers | {name: int(name) for name in source._names.values() if name.isdigit()}
        new = {v: known.get(name, v) for v, name in source._names.items()}
        outputs = {new.get(v, v): edge for v, edge in source._outputs.items()}
        return replace(source, inputs=[new.get(v, v) for v in source.inputs], _outputs=outputs)
    if source.first_words()[:1] in (["aag"], ["aig"]):
        return read_certificate(source, numbers)
    try:
        return read_answer(source, numbers, "expected a solver's answer or an AIGER certificate")
    except InputError as error:
        if isinstance(error, Undecided) or history._value is not None:
            return None
        raise


def _restore_moves(qbf: Qbf, history: History, answer: Answer | None) -> Solution:
    variables, clauses = qbf._origin.variables, qbf._origin.clauses
    unknown = replace(Solution._unknown("the solver"), variables=variables, clauses=clauses)
    if history._value is not None:  # and so any moves win the trivial formula
        answer = Answer(*answer[:2]) if answer else Answer(history._value, [])
    if answer is None:
        return replace(unknown, reason="the solver gave no answer")
    value, question = _agreed(history, answer.value), Question(qbf, (), certifies=False)
    known = replace(unknown, value=value)
    readings = [_renamed_moves(history, each) for each in answer.readings()]
    if not question.first_player_wins(value):
        return known
    quantifier, block = Prefix._wrap(history._prefix).outermost()
    if not answer.moves and history._value is None and block and value == (quantifier == "e"):
        return replace(known, warnings=[_NO_MOVES])
    undo_stack = UndoStack(qbf.prefix, history._records, value)
    try:
        for reading in readings:
            with suppress(*[Loses] * answer.may_be_negated):
                moves = question.whole_block(undo_stack.moves(history._moves or reading))
                if not answer.may_be_negated or _refutes(qbf, moves):
                    return replace(known, assignment=moves, names=names_for(moves, qbf.names))
    except (*UNFINISHED, KeyboardInterrupt) as error:
        reason = reason_for(error)
        return replace(known, reason=reason, warnings=[f"no moves: {reason}"])
    return replace(known, warnings=[_LOSING_MOVES])


def _refutes(qbf: Qbf, moves: list[int]) -> bool:
    """Only solving tells moves from their negation."""
    if (solution := solve(qbf, assumptions=moves, jobs=1)).value is None:
        raise error_for(solution.reason)
    return not solution.value


def _renamed_moves(history: History, answer: Answer) -> list[int]:
    """Solvers may give values to variables that only the header counts, or to a DCNF's twins."""
    numbers = _input_numbers(history)
    played, losers = set(answer.moves), {abs(v) for v in history._prefix if (v < 0) == answer.value}
    for literal in played:
        if -literal in played:
            raise Violation(f"variable {abs(literal)} is both true and false")
    return [
        numbers[x] if x > 0 else -numbers[-x]
        for x in answer.moves
        if abs(x) in numbers and abs(x) not in losers
    ]


def _restore_strategy(qbf: Qbf, history: History, strategy: Strategy) -> Strategy:
    if strategy._synthesised:
        raise Violation("simplifying keeps the value, and not all that synthesis needs")
    # With no function at all, it is the strategy of whichever player has no variable.
    universals = any(v < 0 for v in history._prefix)
    bare = Qbf._wrap(history._prefix, buffer([] if universals else [0]))
    bare._origin = bare._origin._replace(declared=MAX_VARIABLE)
    value = _agreed(history, check_dependencies(bare, strategy))
    if history._moves is not None:
        if not (found := solve(qbf, strategy=True, jobs=1)).strategy:
            raise error_for(found.reason or found.warnings[-1])
        return found.strategy
    numbers = _input_numbers(history)
    graph = native.fit_to_prefix(strategy._buffers, value, history._prefix)
    strategy = Strategy._wrap(value, graph)
    outputs = {numbers[v]: edge for v, edge in strategy._outputs.items()}
    renamed = replace(strategy, inputs=[numbers[v] for v in strategy.inputs], _outputs=outputs)
    return UndoStack(qbf.prefix, history._records, value).strategy(renamed)


def _input_numbers(history: History) -> dict[int, int]:
    """By variable of the simplified formula."""
    return dict(zip(map(abs, history._prefix), history._numbers, strict=True))


def _agreed(history: History, value: bool) -> bool:
    if history._value not in (None, value):
        raise Violation(f"that formula is {history._value}".lower())
    return value
