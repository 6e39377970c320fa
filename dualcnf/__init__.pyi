from dualcnf.certificates.check import check as check
from dualcnf.certificates.check import extract as extract
from dualcnf.certificates.play import Game as Game
from dualcnf.families import FAMILIES as FAMILIES
from dualcnf.families import generate as generate
from dualcnf.formats.files import read as read
from dualcnf.formats.files import write as write
from dualcnf.model.dcnf import Dcnf as Dcnf
from dualcnf.model.dcnf import Definition as Definition
from dualcnf.model.errors import DualcnfError as DualcnfError
from dualcnf.model.errors import HeaderWarning as HeaderWarning
from dualcnf.model.errors import InputError as InputError
from dualcnf.model.prefix import Prefix as Prefix
from dualcnf.model.proof import Proof as Proof
from dualcnf.model.qbf import Qbf as Qbf
from dualcnf.model.report import Report as Report
from dualcnf.model.solution import Solution as Solution
from dualcnf.model.strategy import Strategy as Strategy
from dualcnf.model.verdict import Verdict as Verdict
from dualcnf.recovery.reconstruct import Reconstruction as Reconstruction
from dualcnf.recovery.reconstruct import reconstruct as reconstruct
from dualcnf.reports.folder import save as save
from dualcnf.solving.enumerate import winning_assignments as winning_assignments
from dualcnf.solving.solve import ENGINES as ENGINES
from dualcnf.solving.solve import solve as solve

__version__: str
