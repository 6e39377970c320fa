"""Checks that a proof is about the right formula. `native/proof/verify.cpp` checks its steps."""

from dualcnf import native
from dualcnf.certificates.clauses import Blocks
from dualcnf.formats.qrp import QrpFile
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.proof import Proof
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import Rows
from dualcnf.model.sat import find_model
from dualcnf.model.verdict import Violation


def verify_qrp(qbf: Qbf, file: QrpFile) -> tuple[Proof, str]:
    """The proof and what it was found to be, or else the first violation."""
    steps, dcnf = file
    refuted = qbf if dcnf is None else checked_dual(qbf, dcnf)
    if dcnf and steps.of_cubes:
        raise Violation("a proof about the dual must end with 'r UNSAT'")
    _check_prefix(refuted, steps.prefix)
    try:
        refutation, calculus = steps.verify(
            refuted.prefix.flat, refuted.clauses.flat, lambda flat: find_model(Rows(flat))
        )
    except native.BadStep as error:
        raise Violation(str(error)) from None
    value = steps.of_cubes or dcnf is not None
    how = "of cubes" if steps.of_cubes else "on its dual" if dcnf else "of clauses"
    message = f"the formula is {str(value).lower()}, by {calculus} {how}"
    return Proof(value, refuted, refutation, dcnf), message


def checked_dual(qbf: Qbf, dcnf: Dcnf) -> Qbf:
    """Each seed cube is justified, so refuting their negations proves the formula true."""
    from dualcnf.certificates.dcnf import check_dcnf

    try:
        check_dcnf(qbf, dcnf)
    except Violation as violation:
        raise Violation(f"it refutes no dual of this formula: {violation}") from None
    return Qbf._wrap(dcnf.prefix.flipped().flat, native.negate(dcnf.cubes.flat))


def _check_prefix(qbf: Qbf, stated: memoryview) -> None:
    """Steps are judged under the formula's prefix; another one means another formula."""
    blocks, last = Blocks(qbf.prefix), 0
    for signed in stated:
        block = blocks.index.get(abs(signed), -1)
        if block < last or (signed < 0) != (abs(signed) in blocks.universals):
            raise Violation(f"the proof's prefix differs from the formula's at {abs(signed)}")
        last = block
