"""Bloqqer as a filter: `pyqbf` offers it as a Python function only. Run it with that Python."""

import sys

from pyqbf.formula import PCNF
from pyqbf.process import Bloqqer

result = Bloqqer().preprocess(PCNF(from_file=sys.argv[1]))
if isinstance(result, bool):
    print("p cnf 1 1\ne 1 0\n1 0" if result else "p cnf 1 2\ne 1 0\n1 0\n-1 0")
else:
    result.to_fp(sys.stdout)
