"""Writing a proof of any format, and the formula that it refutes."""

from dualcnf import native
from dualcnf.core.ferp import Ferp
from dualcnf.core.proof import Proof, Qrat
from dualcnf.core.qbf import Qbf
from dualcnf.formats.ferp import write_ferp
from dualcnf.formats.qdimacs import write_qdimacs
from dualcnf.formats.qrp import write_qrp
from dualcnf.formats.sink import Write


def write_proof(proof: Proof, write: Write, *, binary: bool) -> None:
    dcnf = proof._dcnf if proof.value else None
    if isinstance(proof._refutation, Qrat):
        write(proof._refutation.text)
    elif isinstance(proof._refutation, Ferp):
        write_ferp(proof._refutation, proof.refuted, dcnf, write)
    else:
        write_qrp(proof._refutation, proof.refuted, dcnf, write, binary=binary)


def write_refuted(proof: Proof, write: Write) -> None:
    """Other checkers look for the very clauses that a proof starts from, and FERP counts them."""
    prefix, clauses = proof.refuted.prefix, proof.refuted.clauses
    if isinstance(proof._refutation, Qrat):
        return write_qdimacs(proof.refuted, write)
    if not isinstance(proof._refutation, Ferp):
        normal = native.normalise(prefix.flat, clauses.flat)
        return write_qdimacs(Qbf._wrap(prefix.flat, normal), write)
    place = {abs(v): (index, v > 0) for index, v in enumerate(prefix.flat)}

    def reduce(clause: list[int]) -> list[int]:
        last = max((place[abs(x)] for x in clause if place[abs(x)][1]), default=(-1, True))
        return [x for x in clause if place[abs(x)] <= last]

    kept = (clause for clause in clauses if set(clause).isdisjoint(-x for x in clause))
    return write_qdimacs(Qbf(prefix, map(reduce, kept)), write)
