"""Proofs."""

from dataclasses import dataclass, field
from typing import NamedTuple

from dualcnf import native
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.ferp import CALCULI, Ferp
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.strategy import Strategy


class Qrat(NamedTuple):
    """As its file has it. Without universals it is DRAT."""

    text: bytes


@dataclass(frozen=True, eq=False)
class Proof:
    """Why a formula has its `value`: a refutation of it, or of its dual if it is true.

    `write` stores one, and `check`, `extract` and `play` take one.
    """

    value: bool
    refuted: Qbf = field(repr=False)
    _refutation: native.Refutation | Ferp | Qrat = field(repr=False)
    _dcnf: Dcnf | None = field(repr=False)  # if the refutation speaks of its variables

    def _strategy(self) -> Strategy:
        refutation, buffers = self._refutation, self._dcnf._buffers if self._dcnf else None
        if isinstance(refutation, Qrat):
            raise InputError("no strategy is taken from QRAT; ask solve for a certificate")
        if not isinstance(refutation, Ferp):
            return Strategy._wrap(self.value, refutation.strategy(buffers))
        if refutation.calculus != "exp":
            calculus = CALCULI[refutation.calculus]
            raise InputError(f"no circuit is built from {calculus}; --step shows its strategies")
        circuit = native.combine(self.refuted.prefix.flat, buffer(refutation.rows()), buffers)
        return Strategy._wrap(self.value, circuit)
