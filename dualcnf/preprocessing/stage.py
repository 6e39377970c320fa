"""The value that goes from recovery, through the passes, to the engines."""

from __future__ import annotations

from typing import NamedTuple

from dualcnf import native
from dualcnf.core.circuit import Circuit
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.lazy import lazy
from dualcnf.core.log import log
from dualcnf.core.options import Options
from dualcnf.core.qbf import Origin, Qbf
from dualcnf.core.rows import buffer
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.recovery.structure import (
    Structure,
    completed,
    find_structure,
    normalise,
    room_for_fresh_variables,
)

WHOLE = 0.9  # of the clauses
_MOST_MENDED = 200_000  # literals


class Context(NamedTuple):
    """What all stages of one run share."""

    groups: tuple[str, ...]  # of the definitions to look for
    options: Options
    watch: Stopwatch
    origin: Origin
    kept: memoryview = buffer()  # variables that may have clauses which no pass sees
    needs_gates: bool = True  # then a pass that undoes gates must show that it pays
    extra_clauses: int = 0  # that eliminating a variable may add

    def budget(self, steps: int) -> int:
        """So many steps, at the chosen effort."""
        return int(self.options["effort"] * steps)


class Stage:
    """One formula, immutable: a prefix, a hashed circuit and a residual.

    It is made from clauses or from a circuit. Each other form is derived when it is first asked
    for, and kept. An answer for a stage speaks of the variables of the form that it was made from.
    """

    def __init__(self, context: Context, largest: int, **forms: object) -> None:
        self.context = context
        self.largest = largest  # of all variables so far, so that no number is used twice
        self.made_of_clauses = "circuit" not in forms
        given = None if "structure" in forms else forms.get("qbf")
        self._gates = given if isinstance(given, Circuit) and context.groups else None
        self.needs_recovery = self.made_of_clauses and not ("structure" in forms or self._gates)
        vars(self).update(forms)

    @classmethod
    def of_clauses(cls, qbf: Qbf, context: Context, **forms: object) -> Stage:
        return cls(context, native.largest_variable(qbf.prefix.flat), qbf=qbf, **forms)

    def with_clauses(self, qbf: Qbf, largest: int = 0) -> Stage:
        """A later stage. `largest` is for numbers that were used on the way."""
        own = native.largest_variable(qbf.prefix.flat)
        return Stage(self.context, max(self.largest, largest, own), qbf=qbf)

    def with_circuit(self, circuit: native.Circuit) -> Stage:
        return Stage(self.context, self.largest, circuit=circuit)

    def without_implications(self) -> Stage:
        groups = tuple(group for group in self.context.groups if group != "implications")
        return Stage(self.context._replace(groups=groups), self.largest, qbf=self.qbf)

    @property
    def is_flat(self) -> bool:
        """Whether recovery leaves much of a smallish formula, as it does after a preprocessor."""
        if (
            not self.needs_recovery
            or not self.context.groups
            or len(self.qbf.clauses.flat) > self.context.budget(_MOST_MENDED)
        ):
            return False
        return self.structure.recovered_clauses < WHOLE * len(self.structure.qbf.clauses)

    def one_sided(self) -> Stage:
        """With the fewest clauses for its gates, if it is made of them. It needs no undo record."""
        if self.made_of_clauses:
            return self
        with room_for_fresh_variables(origin := self.context.origin):
            found = self.circuit.encode(self.largest, True)
        return self.with_clauses(Qbf._wrap(found["prefix"], found["clauses"], origin))

    @lazy
    def qbf(self) -> Qbf:
        """Its clauses, as they were given."""
        return self.structure.qbf

    @lazy
    def structure(self) -> Structure:
        """Its normalised clauses, and which of them define what."""
        groups, options, watch, origin, kept, *_ = self.context
        if not self.made_of_clauses:
            with room_for_fresh_variables(origin):
                found = self.circuit.encode(self.largest, False)
            return Structure.wrap(Qbf._wrap(found["prefix"], found["clauses"], origin), found)
        if self._gates:
            with watch.phase("recover"):
                return Structure.wrap(normalise(self._gates), self._gates._encoding)
        with watch.phase("normalise"):
            normal = normalise(self.qbf)
        with watch.phase("recover"):
            structure = find_structure(normal, groups, options).without(kept)
        recovered = f"{structure.recovered_clauses:,} of {len(normal.clauses):,} clauses"
        log(f"recovery: {len(structure.outputs):,} definitions, with {recovered}")
        return structure

    @lazy
    def circuit(self) -> native.Circuit:
        if given := self._gates:
            return native.read_gates(given.inputs.flat, given._gates.flat, given._output)
        return native.lift(self.structure.buffers)

    @lazy
    def dcnf(self) -> Dcnf:
        return self.structure.dualise(complete=False, primes=self.context.options["seed.primes"])[0]

    @lazy
    def complete_dcnf(self) -> Dcnf:
        return completed(self.dcnf)
