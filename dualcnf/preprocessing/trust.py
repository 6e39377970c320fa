"""Whether a search may rely on a DCNF that came from a file."""

from dualcnf import native
from dualcnf.core.dcnf import MERGED, Dcnf, without_dual
from dualcnf.core.errors import InputError
from dualcnf.core.sat import SatSolver
from dualcnf.core.verdict import Violation


def verify_dcnf(dcnf: Dcnf) -> None:
    """Holds its 'g' and 'k' lines against its own clauses. A merged one's have no such source."""
    if not dcnf._from_file or dcnf._made == MERGED:
        return
    qbf = without_dual(dcnf)
    if not native.rederives(dcnf._buffers, qbf.prefix.flat, SatSolver):
        from dualcnf.checking.dcnf import check_dcnf

        try:
            check_dcnf(qbf, dcnf)
        except Violation as violation:
            raise InputError(f"not a valid DCNF: {violation}", dcnf._origin.name) from None
