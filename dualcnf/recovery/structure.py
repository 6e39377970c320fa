"""The definitions found in a formula, before they are dualised."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError, choose
from dualcnf.model.prefix import Prefix
from dualcnf.model.qbf import Origin, Qbf
from dualcnf.model.rows import Rows

GROUPS = ("gates", "implications")
DEFAULT_GROUPS = "gates,implications"


@dataclass(frozen=True)
class Structure:
    """A normalised formula and its definitions, in the reference ordering."""

    qbf: Qbf
    outputs: memoryview  # a literal per definition
    finders: memoryview  # per definition, its index in native.finders()
    one_sided: memoryview  # per definition, whether it is an I-definition of that literal
    owners: memoryview  # per clause, the variable that it defines, or 0
    kinds: dict[str, dict[str, int]]
    given_up: dict[str, int]

    def dualise(self, complete: bool) -> tuple[Dcnf, int]:
        """The DCNF, and the depth of the circuit."""
        prefix, clauses, origin = self.qbf.prefix, self.qbf.clauses, self.qbf._origin
        with _room_for_fresh_variables(origin):
            dual = native.dualise(
                prefix.flat, clauses.flat, self.outputs, self.one_sided, self.owners, complete
            )
        cubes, twins = Rows(dual["cubes"]), Rows(dual["twins"])
        dcnf = Dcnf(Prefix._wrap(dual["prefix"]), clauses, cubes, twins, self.owners, origin)
        return dcnf, dual["depth"]


def completed(dcnf: Dcnf) -> Dcnf:
    """The same DCNF with its residual seeded as cubes."""
    with _room_for_fresh_variables(dcnf._origin):
        prefix, cubes = native.seed_residual(dcnf._buffers)
    return replace(dcnf, prefix=Prefix._wrap(prefix), cubes=Rows(cubes))


@contextmanager
def _room_for_fresh_variables(origin: Origin) -> Iterator[None]:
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


def find_structure(normal: Qbf, groups: tuple[str, ...], anneal: bool = True) -> Structure:
    finders = native.finders()
    enabled = [index for index, (_, group) in enumerate(finders) if group in groups]
    steps = _search_steps(len(normal.clauses.flat)) if anneal else 0
    found = native.recover(normal.prefix.flat, normal.clauses.flat, enabled, steps)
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


def _search_steps(literals: int) -> int:
    """The local search's budget: in steps, so that runs repeat, and linear on huge inputs."""
    return 300_000 + min(100 * literals, 3_000_000) + literals
