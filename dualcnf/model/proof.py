"""Proofs."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.qbf import Qbf
from dualcnf.model.rows import buffer
from dualcnf.model.strategy import Strategy


@dataclass(frozen=True, eq=False)
class Proof:
    """Why a formula has its `value`: a refutation of it, or of its dual if it is true.

    `write` stores one, and `check`, `extract` and `play` take one.
    """

    value: bool
    refuted: Qbf = field(repr=False)
    _refutation: native.Refutation = field(repr=False)
    _dcnf: Dcnf | None = field(repr=False)  # if the refutation speaks of its variables

    def _strategy(self) -> Strategy:
        circuit = self._refutation.strategy(self._dcnf._buffers if self._dcnf else None, None)
        return Strategy._wrap(self.value, circuit)

    def _answer(self, moves: Iterable[int]) -> list[int]:
        """The winner's literals, of which those of its next block are the ones to play."""
        buffers = self._dcnf._buffers if self._dcnf else None
        pairs = self._refutation.strategy(buffers, buffer(moves))[2]
        return [v if true else -v for v, true in zip(pairs[::2], pairs[1::2], strict=True)]
