"""Hands a certificate's query, and its refutation, to checkers that are not ours."""

from dualcnf.checking.artifacts import Artifact, open_artifact
from dualcnf.checking.query import query
from dualcnf.checking.refutation import Lines, Refuter
from dualcnf.checking.strategy import check_dependencies, check_strategy
from dualcnf.core.arguments import FilePath
from dualcnf.core.errors import InputError
from dualcnf.core.limits import paced
from dualcnf.core.qbf import Qbf
from dualcnf.core.strategy import Strategy
from dualcnf.core.verdict import Verdict, Violation
from dualcnf.formats.sink import Transaction, write_lines
from dualcnf.formats.source import name_of


def write_query(
    qbf: Qbf, artifact: Artifact, cnf: FilePath | None, drat: FilePath | None
) -> Verdict:
    if cnf is None:
        raise InputError("a refutation is of no use without its query; ask for the CNF too")
    strategy = open_artifact(artifact, qbf)
    if not isinstance(strategy, Strategy) or strategy._synthesised:
        raise InputError("only a certificate has a query, and this is none", name_of(artifact))
    try:
        value = check_dependencies(qbf, strategy)
        clauses = list(paced(query(qbf, strategy, value)))
        lines = () if drat is None else _refutation(qbf, strategy, value, clauses)
    except Violation as violation:
        return Verdict(False, str(violation))
    largest = max(abs(x) for clause in clauses for x in clause)
    with Transaction() as transaction:
        with transaction.open(cnf) as write:
            write(b"p cnf %d %d\n" % (largest, len(clauses)))
            write_lines(write, (" ".join(map(str, [*clause, 0])) for clause in clauses))
        if drat is not None:
            with transaction.open(drat) as write:
                write_lines(write, ("d " * gone + " ".join(map(str, [*c, 0])) for gone, c in lines))
    claim = f"the formula is {str(value).lower()}"
    if drat is None:
        return Verdict(True, f"its dependencies only; {claim} if the query is unsatisfiable")
    return Verdict(True, f"{claim}, and the query is refuted")


def _refutation(qbf: Qbf, strategy: Strategy, value: bool, clauses: list[list[int]]) -> Lines:
    with Refuter.of_query(clauses, strategy, value, logs=True) as refuter:
        if refuter.refutes():
            return refuter.lines()
    check_strategy(qbf, strategy)  # which names the play
    raise Violation("the query is satisfiable")
