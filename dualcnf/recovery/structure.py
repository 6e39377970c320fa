"""The definitions found in a formula, before they are dualised."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import compress

from dualcnf import native
from dualcnf.core.arguments import choose
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.options import Options
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import Buffered, Rows, buffer
from dualcnf.core.sat import SatSolver

GROUPS = ("gates", "implications", "semantic")
USUAL_GROUPS = GROUPS[:2]
DEFAULT_GROUPS = ",".join(USUAL_GROUPS)
# Annealing raises the recovered fraction, but not the number of formulas solved.
NO_ANNEALING = {"recover.anneal_steps": 0}
# For those who need a gate to leave its variable no choice.
UNGUARDED = {"recover.guarded": False}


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
    guarded: memoryview = field(default_factory=buffer)  # the variables whose gates have a guard
    guarded_clauses: int = 0
    full_adders: int = 0

    @classmethod
    def wrap(cls, normal: Qbf, found: native.Recovered) -> Structure:
        counts = zip(
            native.finders(), found["variables_by_finder"], found["clauses_by_finder"], strict=True
        )
        kinds = {kind: {"variables": v, "clauses": c} for (kind, _), v, c in counts}
        definitions = found["outputs"], found["finders"], found["one_sided"], found["owners"]
        more = found["guarded"], found["guarded_clauses"], found["full_adders"]
        return cls(normal, *definitions, kinds, found["given_up"], *more)

    @property
    def buffers(self) -> tuple[memoryview, ...]:
        return self.qbf.prefix.flat, self.qbf.clauses.flat, self.owners, self.outputs

    @property
    def recovered_clauses(self) -> int:
        return sum(found["clauses"] for found in self.kinds.values())

    def without(self, variables: memoryview) -> Structure:
        """The clauses that defined these are residual. The counts by kind stay as they were."""
        if not (free := set(variables)):
            return self
        stay = [abs(output) not in free for output in self.outputs]
        return replace(
            self,
            outputs=buffer(compress(self.outputs, stay)),
            finders=buffer(compress(self.finders, stay)),
            one_sided=buffer(compress(self.one_sided, stay)),
            owners=buffer(0 if owner in free else owner for owner in self.owners),
        )

    def dualise(
        self, *, complete: bool, primes: bool = False, groups: bool = False
    ) -> tuple[Dcnf, int]:
        """The DCNF, and the depth of the circuit. `dual/dualise.hpp` has the switches."""
        prefix, clauses, origin = self.qbf.prefix, self.qbf.clauses, self.qbf._origin
        with room_for_fresh_variables(origin):
            dual = native.dualise(
                prefix.flat,
                clauses.flat,
                self.outputs,
                self.one_sided,
                self.owners,
                complete=complete,
                primes=primes,
                groups=groups,
            )
        cubes, twins = Rows(dual["cubes"]), Rows(dual["twins"])
        dcnf = Dcnf(Prefix._wrap(dual["prefix"]), clauses, cubes, twins, self.owners, origin)
        return dcnf, dual["depth"]


def negate_cubes(complete: Dcnf) -> Qbf:
    """The dual formula of a complete DCNF."""
    # An empty residual seeds the empty cube, and so the dual has the empty clause.
    return Qbf._wrap(complete.prefix.flipped().flat, native.negate(complete.cubes.flat))


def completed(dcnf: Dcnf, *, groups: bool = False) -> Dcnf:
    """The same DCNF with its residual seeded as cubes."""
    with room_for_fresh_variables(dcnf._origin):
        prefix, cubes = native.seed_residual(dcnf._buffers, groups)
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


def find_structure(normal: Qbf, groups: tuple[str, ...], options: Options) -> Structure:
    enabled = [
        index
        for index, (kind, words) in enumerate(native.finders())
        if options[f"recover.{kind}"] and not set(groups).isdisjoint(words.split(","))
    ]
    literals, steps = len(normal.clauses.flat), options["recover.anneal_steps"]
    # In steps, so that runs repeat, and linear on huge inputs.
    steps += min(100 * literals, 10 * steps) + literals if steps else 0
    given = normal.prefix.flat, normal.clauses.flat
    found = native.recover(*given, enabled, options["recover.guarded"], steps, SatSolver)
    return Structure.wrap(normal, found)
