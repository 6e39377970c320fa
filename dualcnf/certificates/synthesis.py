"""Checks synthesised functions against the specification alone.

They are wrong if they fail on an input for which some other outputs succeed. That is one SAT
question, over two copies of the formula: one with the functions, and one with a free rival.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from dualcnf.certificates.strategy import LosingPlay, check_dependencies, is_true
from dualcnf.model.circuit import names_of, specification_inputs, spell
from dualcnf.model.limits import checkpoint, paced
from dualcnf.model.qbf import Qbf
from dualcnf.model.sat import cadical, minisat, solve_fully, solve_within
from dualcnf.model.strategy import Strategy
from dualcnf.model.verdict import Violation

_CONFLICTS = 200  # for one lemma
_FAILURES = 100  # lemmas that are left open, before no more are tried


def check_synthesis(qbf: Qbf, functions: Strategy) -> str:
    inputs = specification_inputs(qbf)
    functions = replace(functions, value=True)
    check_dependencies(qbf, functions)
    play, size = LosingPlay(qbf, functions, True), f"(AND gates: {functions.gates:,})"
    with cadical() as solver:
        for clause in paced(play.clauses()):
            solver.add_clause(clause)
        if solve_fully(solver) is None:
            return f"the functions satisfy the formula on every input, so it is true {size}"
        shared, fresh = set(inputs), count(next(play.fresh))
        variables = map(abs, qbf.prefix.flat)
        rival = {v: play.image[v] if v in shared else next(fresh) for v in variables}
        for clause in _rival_clauses(qbf, rival):
            solver.add_clause(clause)
        for clause in _lemmas(qbf, play, rival):
            solver.add_clause(clause)
        if (model := solve_fully(solver)) is None:
            return f"the functions satisfy the formula wherever any outputs do {size}"
    true = set(model)
    moves = (spell(v if is_true(play.image[v], true) else -v, names_of(qbf)) for v in inputs)
    raise Violation(f"the functions fail where other outputs succeed, on: {' '.join(moves)}")


def _rival_clauses(qbf: Qbf, rival: dict[int, int]) -> Iterator[list[int]]:
    return ([rival[x] if x > 0 else -rival[-x] for x in clause] for clause in qbf.clauses)


def _lemmas(qbf: Qbf, play: LosingPlay, rival: dict[int, int]) -> Iterator[list[int]]:
    """Says of each output that the rival must agree with it, where that is easy to prove.

    Left to itself, a SAT solver takes very long to see that two copies of a circuit are equal.
    """
    pairs = sorted(((x, rival[v]) for v, x in play.image.items() if v in rival), key=_node)
    with minisat() as solver:
        for clause in paced((*play.definitions(), *_rival_clauses(qbf, rival))):
            solver.add_clause(clause)
        models: list[set[int]] = []
        failures = 0
        for ours, theirs in pairs:
            for a, b in ((ours, theirs), (-ours, -theirs)) if ours != theirs else ():
                checkpoint()
                if failures > _FAILURES or any(a in m and -b in m for m in models):
                    continue
                answer = solve_within(solver, _CONFLICTS, [a, -b])
                if answer is False:
                    solver.add_clause([-a, b])
                    yield [-a, b]
                else:
                    failures += 1
                    models += [set(solver.get_model())] if answer else []


def _node(pair: tuple[int, int]) -> int:
    return abs(pair[0])
