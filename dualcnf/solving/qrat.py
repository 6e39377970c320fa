"""A QRAT refutation from Herbrand functions, whatever engine and passes found them.

The functions' gates come first, as extensions. A checker puts a new variable just inside those of
its first clause, so each gate stands outside the universal that it is for. Then pᵢ says that the
first i universals follow their functions hᵢ. A SAT solver refutes the matrix under the last p,
which gives the unit ¬p. With the matrix deleted, uᵢ is a blocked literal of (¬pᵢ₋₁ ∨ uᵢ ∨ hᵢ) and
of (¬pᵢ₋₁ ∨ ¬uᵢ ∨ ¬hᵢ). So ¬pᵢ₋₁ follows, and so on outward: the normal form of Beyersdorff and
Pich. Plain reduction would not do, as pᵢ₋₁ stands inside a uᵢ of the same block.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count, groupby, islice

from dualcnf import native
from dualcnf.checking.refutation import Refuter
from dualcnf.core.circuit import negation
from dualcnf.core.errors import DualcnfError
from dualcnf.core.limits import paced
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.strategy import Strategy

Clause = list[int]
Signal = int | bool  # a literal, or a constant

_GROUP = 64  # universals


def prove(qbf: Qbf, strategy: Strategy) -> Proof:
    """A true formula's Skolem functions are Herbrand functions of its negation."""
    refuted = negation(qbf) if strategy.value else qbf
    text = "".join(f"{line}\n" for line in paced(_refute(refuted, strategy)))
    return Proof(bool(strategy.value), refuted, Qrat(text.encode()), None)


def _refute(qbf: Qbf, strategy: Strategy) -> Iterator[str]:
    matrix, used = list(qbf.clauses), set(map(abs, qbf.clauses.flat))
    fresh = count(max(native.largest_variable(qbf.prefix.flat), qbf._origin.declared) + 1)
    gates: list[Clause] = []
    nodes: list[Signal] = [False, *(v in used and v for v in strategy.inputs)]

    def edge(number: int) -> Signal:
        return _not(nodes[number >> 1]) if number & 1 else nodes[number >> 1]

    for _, left, right in strategy._each_gate():
        a, b = edge(left), edge(right)
        if isinstance(a, bool) or isinstance(b, bool):
            nodes.append(a and b if isinstance(a, bool) else b and a)
        elif abs(a) == abs(b):
            nodes.append(a == b and a)
        else:
            nodes.append(gate := next(fresh))
            gates += [gate, -a, -b], [-gate, a], [-gate, b]
    yield from map(_line, gates)

    steps: list[tuple[int, list[Clause]]] = []  # so many universals, or an earlier one, differ
    follows: list[Clause] = []
    spent: list[Clause] = []
    off: Signal = False  # ¬p so far
    moves = (-v for v in qbf.prefix.flat if v < 0 and -v in used)
    for size, differ, equal in _groups((u, edge(strategy._outputs.get(u, 0))) for u in moves):
        p, differs = next(fresh), _clauses(*([*clause, off] for clause in differ))
        converse = _clauses([-p, _not(off)], *([-p, *clause] for clause in equal))
        yield from map(_line, [*([p, *clause] for clause in differs), *converse])
        steps.append((size, differs))
        follows += equal
        spent += converse
        off = -p
    lemmas = Counter[tuple[int, ...]]()
    order = strategy.inputs if strategy._is_tree else ()
    with Refuter([*matrix, *gates, *follows], order, logs=True) as refuter:
        loading = refuter.count_lines()  # only propagation, which a checker would repeat for each
        if not refuter.refutes():
            raise DualcnfError("the strategy does not win; please report this, with the formula")
        refutation = islice(refuter.lines(), loading, None)
    for is_deletion, clause in refutation:
        lemma = tuple(sorted({*clause, off} - {False}))
        if not is_deletion or (len(clause) > 1 and lemmas[lemma] > 0):
            lemmas[lemma] += -1 if is_deletion else 1
            yield "d " * is_deletion + _line(list(lemma))
        if not clause:
            break
    if steps:
        # Whatever has a universal would stand in the way of blocked literals.
        universals = {sign * v for v in qbf.prefix.flat if v < 0 for sign in (1, -1)}
        kept = [*matrix, *map(list, lemmas.elements())]
        yield from ("d " + _line(c) for c in kept if len(c) > 1 and not universals.isdisjoint(c))
        yield from ("d " + _line(clause) for clause in spent if not universals.isdisjoint(clause))
    for size, differs in reversed(steps):
        yield from map(_line, differs)
        yield from ("u " + _line(clause[at:]) for clause in differs for at in range(size))
        if len(differs) > 1:
            yield _line(differs[0][2:])


def _groups(
    moves: Iterable[tuple[int, Signal]],
) -> Iterator[tuple[int, list[Clause], list[Clause]]]:
    """A number of universals, clauses that say that one differs, and clauses that say none does.

    Constants share a p, since a checker propagates through the matrix for each.
    """
    for are_constant, run in groupby(moves, key=lambda move: isinstance(move[1], bool)):
        while group := list(islice(run, _GROUP if are_constant else 1)):
            if are_constant:
                played = [u if h else -u for u, h in group]
                yield len(group), [[-x for x in played]], [[x] for x in played]
            else:
                ((u, h),) = group
                yield 1, [[u, h], [-u, -h]], [[u, -h], [-u, h]]


def _not(signal: Signal) -> Signal:
    return not signal if isinstance(signal, bool) else -signal


def _clauses(*given: list[Signal]) -> list[Clause]:
    """Without constants."""
    open_ = (clause for clause in given if not any(x is True for x in clause))
    return [[x for x in clause if x is not False] for clause in open_]


def _line(clause: Clause) -> str:
    return " ".join([*map(str, clause), "0"])
