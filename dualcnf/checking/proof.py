"""Checks that a proof is about the right formula, and hands its steps to their checker."""

from functools import partial

from dualcnf import native
from dualcnf.checking.clauses import Blocks
from dualcnf.checking.ferp import verify_ferp
from dualcnf.core.circuit import negation
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.ferp import CALCULI, Ferp
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows
from dualcnf.core.sat import SatSolver
from dualcnf.core.verdict import Violation
from dualcnf.formats.ferp import FerpFile
from dualcnf.formats.qrp import QrpFile

ProofFile = QrpFile | FerpFile

_QRAT_READINGS = [  # whether it is about the negation, whether it satisfies, and the words for that
    (False, False, ""),
    (True, False, " on its negation"),
    (False, True, " that deletes every clause"),
]


def verify_proof(qbf: Qbf, file: ProofFile, goal: int = 0) -> tuple[Proof, str]:
    """The proof, up to the step `goal` if there is one, and what it is; or the first violation."""
    steps, dcnf = file
    refuted = qbf if dcnf is None else checked_dual(qbf, dcnf)
    refutation: native.Refutation | Ferp
    if isinstance(steps, Ferp):
        refutation, calculus = verify_ferp(refuted, steps, goal), CALCULI[steps.calculus]
        of_cubes = False
    else:
        if (of_cubes := steps.of_cubes) and dcnf:
            raise Violation("a proof about the dual must end with 'r UNSAT'")
        refutation, calculus = _verify_qrp(refuted, dcnf, steps, goal)
    value = of_cubes or dcnf is not None
    how = "of cubes" if of_cubes else "on its dual" if dcnf else "of clauses"
    message = f"the formula is {str(value).lower()}, by {calculus} {how}"
    return Proof(value, refuted, refutation, dcnf), message


def verify_qrat(qbf: Qbf, proof: Qrat, name: str | None) -> str:
    """The file cannot say what it is, since other checkers take no comment."""
    failures = []
    for negates, satisfies, how in _QRAT_READINGS:
        formula = negation(qbf) if negates else qbf
        given = formula.prefix.flat, formula.clauses.flat
        try:
            line, cause = native.check_qrat(*given, proof.text, satisfies)
        except native.ScanError as error:
            raise InputError(error.args[1], name, error.args[0]) from None
        if not cause:
            calculus = "QRAT" if min(formula.prefix.flat, default=0) < 0 else "DRAT"
            return f"the formula is {str(negates or satisfies).lower()}, by {calculus}{how}"
        failures.append((line, cause))
    line, cause = max(failures[:2], key=lambda failure: failure[0])
    if "no conflict" in cause:
        cause += "; as a proof by deletion, line {}: {}".format(*failures[2])
    raise Violation(f"line {line}: {cause}")


def _verify_qrp(
    qbf: Qbf, dcnf: Dcnf | None, steps: native.Qrp, goal: int
) -> tuple[native.Refutation, str]:
    _check_prefix(qbf, steps.prefix)
    residual = None
    if dcnf:
        twins = {sign * v: sign * twin for v, twin in dcnf._twins for sign in (1, -1)}
        residual = Rows.pack([twins.get(x, x) for x in clause] for clause in dcnf.residual()).flat
    try:
        return steps.verify(
            qbf.prefix.flat, qbf.clauses.flat, residual, partial(SatSolver, hard=True), goal
        )
    except native.BadStep as error:
        raise Violation(str(error)) from None


def checked_dual(qbf: Qbf, dcnf: Dcnf) -> Qbf:
    """Each seed cube is justified, so refuting their negations proves the formula true."""
    from dualcnf.checking.dcnf import check_dcnf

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
