"""What recovery found in one formula."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from dualcnf import native
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.history import History
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report
from dualcnf.recovery.constraints import Constraints
from dualcnf.recovery.structure import (
    Structure,
    completed,
    negate_cubes,
)

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Reconstruction:
    """What `reconstruct` found. `history` is for `restore`, if the formula was simplified.

    `names` are those of a circuit's inputs, or of the comments, by variable.
    """

    dcnf: Dcnf
    report: Report
    _structure: Structure = field(repr=False, compare=False)
    names: dict[int, str] = field(repr=False, compare=False)
    history: History | None = field(default=None, repr=False, compare=False)
    _given: Qbf = field(repr=False, compare=False, kw_only=True)  # before normalisation
    _constraints: Constraints = field(repr=False, compare=False, kw_only=True)
    _seeds_groups: bool = field(repr=False, compare=False, kw_only=True)

    def dual(self) -> Qbf:
        """An ordinary formula whose value is the opposite of the input's."""
        if self.report.complete:
            return negate_cubes(self.dcnf)
        return negate_cubes(completed(self.dcnf, groups=self._seeds_groups))

    def graph(self) -> nx.DiGraph[int]:
        """The definition graph: a node for each variable, an edge from each input to its user.

        Nodes have `quantifier` ("a" or "e"), `block` (from 0) and `kind`: "input", or the kind
        of their definition.
        """
        import networkx as nx

        graph: nx.DiGraph[int] = nx.DiGraph()
        for block, (quantifier, variables) in enumerate(self._structure.qbf.prefix):
            graph.add_nodes_from(variables, quantifier=quantifier, block=block, kind="input")
        kinds = [kind for kind, _ in native.finders()]
        for found, finder in zip(self.dcnf.definitions(), self._structure.finders, strict=True):
            graph.nodes[found.variable]["kind"] = kinds[finder]
            graph.add_edges_from((source, found.variable) for source in found.inputs)
        return graph
