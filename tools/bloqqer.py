"""Bloqqer as a filter: `pyqbf` offers it as a Python function only. Run it with that Python."""

import sys
from itertools import groupby

from pyqbf.formula import PCNF
from pyqbf.process import Bloqqer

result = Bloqqer().preprocess(PCNF(from_file=sys.argv[1]))
if isinstance(result, bool):
    print("p cnf 1 1\ne 1 0\n1 0" if result else "p cnf 1 2\ne 1 0\n1 0\n-1 0")
else:
    # Its own printer leaves zeros in the prefix, and free variables out of it.
    bound = [variable for variable in result.prefix if variable]
    used = {abs(literal) for clause in result.clauses for literal in clause}
    prefix = [*sorted(used.difference(map(abs, bound))), *bound]
    print("p cnf", max(map(abs, prefix)), len(result.clauses))
    for quantifier, block in groupby(prefix, lambda variable: "e" if variable > 0 else "a"):
        print(quantifier, *map(abs, block), 0)
    print("".join(" ".join(map(str, clause)) + " 0\n" for clause in result.clauses), end="")
