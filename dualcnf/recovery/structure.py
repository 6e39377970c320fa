"""The definitions found in a formula, before they are dualised."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from dualcnf import native
from dualcnf.model.arguments import choose
from dualcnf.model.circuit import GATE_KINDS, Circuit
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError
from dualcnf.model.prefix import Prefix
from dualcnf.model.qbf import Origin, Qbf
from dualcnf.model.rows import Buffered, Rows, buffer
from dualcnf.model.sat import refutes
from dualcnf.model.stopwatch import Stopwatch

GROUPS = ("gates", "implications", "semantic")
DEFAULT_GROUPS = "gates,implications"


@dataclass(frozen=True)
class Structure(Buffered):
    """A normalised formula and its definitions, in the reference ordering."""

    qbf: Qbf
    outputs: memoryview  # a literal per definition
    finders: memoryview  # per definition, its index in native.finders()
    one_sided: memoryview  # per definition, whether it is an I-definition of that literal
    owners: memoryview  # per clause, the variable that it defines, or 0
    kinds: dict[str, dict[str, int]]
    given_up: dict[str, memoryview]  # variables, by the reason

    def dualise(self, complete: bool) -> tuple[Dcnf, int]:
        """The DCNF, and the depth of the circuit."""
        prefix, clauses, origin = self.qbf.prefix, self.qbf.clauses, self.qbf._origin
        with room_for_fresh_variables(origin):
            dual = native.dualise(
                prefix.flat, clauses.flat, self.outputs, self.one_sided, self.owners, complete
            )
        cubes, twins = Rows(dual["cubes"]), Rows(dual["twins"])
        dcnf = Dcnf(Prefix._wrap(dual["prefix"]), clauses, cubes, twins, self.owners, origin)
        return dcnf, dual["depth"]


def completed(dcnf: Dcnf) -> Dcnf:
    """The same DCNF with its residual seeded as cubes."""
    with room_for_fresh_variables(dcnf._origin):
        prefix, cubes = native.seed_residual(dcnf._buffers)
    return replace(dcnf, prefix=Prefix._wrap(prefix), cubes=Rows(cubes))


@contextmanager
def room_for_fresh_variables(origin: Origin) -> Iterator[None]:
    try:
        yield
    except OverflowError as error:
        raise InputError(f"{error}; renumber the variables", origin.name) from None


def parse_groups(recover: str | Iterable[str]) -> tuple[str, ...]:
    groups = choose(recover, ("none", *GROUPS), "kind of definition")
    if "none" in groups and len(groups) > 1:
        raise InputError("'none' cannot be combined with a kind of definition")
    return tuple(group for group in groups if group != "none")


def normalise(qbf: Qbf) -> Qbf:
    """Drops tautologies, repeated literals and clauses, and trailing universals."""
    clauses = native.normalise(qbf.prefix.flat, qbf.clauses.flat)
    return Qbf._wrap(qbf.prefix.flat, clauses, qbf._origin)


def known_structure(encoding: native.Encoding, origin: Origin) -> Structure:
    """The definitions of a circuit that we encoded ourselves."""
    names = [kind for kind, _ in native.finders()]
    by_code = {code: "and" if kind == "or" else kind for kind, code in GATE_KINDS.items()}
    outputs, one_sided, owners = encoding["outputs"], encoding["one_sided"], encoding["owners"]
    kinds = {kind: {"variables": 0, "clauses": 0} for kind in names}
    sizes, finders = Counter(owners), []
    for output, code, half in zip(outputs, encoding["kinds"], one_sided, strict=True):
        kind = "implication" if half else by_code[code]
        kinds[kind]["variables"] += 1
        kinds[kind]["clauses"] += sizes[abs(output)]
        finders.append(names.index(kind))
    # Only a root clause on a universal input can still change here.
    qbf = normalise(Qbf._wrap(encoding["prefix"], encoding["clauses"], origin))
    given_up = dict.fromkeys(("cycle", "prefix_order", "shared_clause"), buffer())
    return Structure(qbf, outputs, buffer(finders), one_sided, owners, kinds, given_up)


def structure_of(qbf: Qbf, groups: tuple[str, ...], watch: Stopwatch, anneal: bool) -> Structure:
    """A circuit's own gates, or else what can be recovered."""
    if isinstance(qbf, Circuit) and groups:
        structure = known_structure(qbf._encoding, qbf._origin)
    else:
        normal = normalise(qbf)
        watch.lap("normalise")
        structure = find_structure(normal, groups, anneal)
    watch.lap("recover")
    return structure


def find_structure(normal: Qbf, groups: tuple[str, ...], anneal: bool = True) -> Structure:
    finders = native.finders()
    enabled = [index for index, (_, group) in enumerate(finders) if group in groups]
    steps = _search_steps(len(normal.clauses.flat)) if anneal else 0
    found = native.recover(normal.prefix.flat, normal.clauses.flat, enabled, steps, _Oracle())
    counts = zip(finders, found["variables_by_finder"], found["clauses_by_finder"], strict=True)
    kinds = {kind: {"variables": v, "clauses": c} for (kind, _), v, c in counts}
    return Structure(
        normal,
        found["outputs"],
        found["finders"],
        found["one_sided"],
        found["owners"],
        kinds,
        found["given_up"],
    )


class _Oracle:
    """Refutes clauses for the finders, until its budget is spent."""

    def __init__(self) -> None:
        self._literals_left = 1_000_000

    def __call__(self, clauses: memoryview) -> bool:
        self._literals_left -= 100 + len(clauses)
        return self._literals_left > 0 and refutes(Rows(clauses), conflicts=200)


def _search_steps(literals: int) -> int:
    """The local search's budget: in steps, so that runs repeat, and linear on huge inputs."""
    return 300_000 + min(100 * literals, 3_000_000) + literals
