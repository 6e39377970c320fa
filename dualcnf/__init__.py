"""Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

The names in `__all__` are the public API. Every module below this one is private.
"""

from dualcnf.certificates.check import check
from dualcnf.families import FAMILIES, generate
from dualcnf.formats.files import read, write
from dualcnf.model.dcnf import Dcnf, Definition
from dualcnf.model.errors import DualcnfError, HeaderWarning, InputError
from dualcnf.model.prefix import Prefix
from dualcnf.model.qbf import Qbf
from dualcnf.model.report import Report
from dualcnf.model.solution import Solution
from dualcnf.model.verdict import Verdict
from dualcnf.recovery.reconstruct import Reconstruction, reconstruct
from dualcnf.reports.folder import save
from dualcnf.solving.enumerate import winning_assignments
from dualcnf.solving.solve import ENGINES, solve

__version__ = "0.1.0"

__all__ = [
    "ENGINES",
    "FAMILIES",
    "Dcnf",
    "Definition",
    "DualcnfError",
    "HeaderWarning",
    "InputError",
    "Prefix",
    "Qbf",
    "Reconstruction",
    "Report",
    "Solution",
    "Verdict",
    "check",
    "generate",
    "read",
    "reconstruct",
    "save",
    "solve",
    "winning_assignments",
    "write",
]
