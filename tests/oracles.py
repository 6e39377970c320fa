"""Independent ways to decide a formula."""

import shutil
import subprocess

import pytest

needs_depqbf = pytest.mark.skipif(not shutil.which("depqbf"), reason="depqbf is not installed")


def brute_force(qbf, assumed=()):
    """Tries both values of each variable in prefix order. Units and pure literals cut it short."""
    quantifier = {v: kind for kind, block in qbf.prefix for v in block}
    position = {v: index for index, v in enumerate(quantifier)}
    known = {}

    def assign(clauses, literal):
        return frozenset(c - {-literal} for c in clauses if literal not in c)

    def value(clauses):
        if not clauses or frozenset() in clauses:
            return not clauses
        if clauses not in known:
            known[clauses] = branch(clauses)
        return known[clauses]

    def branch(clauses):
        for clause in clauses:
            if len(clause) == 1:
                (unit,) = clause
                return quantifier[abs(unit)] == "e" and value(assign(clauses, unit))
        literals = set().union(*clauses)
        for pure in literals:
            if -pure not in literals:
                return value(assign(clauses, pure if quantifier[abs(pure)] == "e" else -pure))
        variable = min(map(abs, literals), key=position.get)
        outcomes = (value(assign(clauses, x)) for x in (variable, -variable))
        return any(outcomes) if quantifier[variable] == "e" else all(outcomes)

    clauses = frozenset(map(frozenset, qbf.clauses))
    for literal in assumed:
        clauses = assign(clauses, literal)
    return value(clauses)


def qdimacs(qbf):
    """The formula as text, printed without the package's writer."""
    largest = max((v for _, block in qbf.prefix for v in block), default=0)
    lines = [["p cnf", largest, len(qbf.clauses)]]
    lines += [[kind, *block, 0] for kind, block in qbf.prefix]
    lines += [[*clause, 0] for clause in qbf.clauses]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def depqbf(qbf):
    run = subprocess.run(["depqbf"], input=qdimacs(qbf), text=True, capture_output=True)
    return {10: True, 20: False}[run.returncode]
