"""The main job: a formula in, a Dual CNF and its report out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from dualcnf import native
from dualcnf.core.arguments import check_switches
from dualcnf.core.circuit import Circuit, first_block
from dualcnf.core.dcnf import SIMPLIFIED
from dualcnf.core.history import History, digest
from dualcnf.core.names import check_name
from dualcnf.core.netlist import distinct
from dualcnf.core.options import Options, Settings
from dualcnf.core.qbf import Qbf
from dualcnf.core.report import Report, split
from dualcnf.core.rows import buffer
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.formats.files import Formula, load_qbf
from dualcnf.formats.names import names_in_comments, read_names
from dualcnf.formats.source import Readable
from dualcnf.meaning.advice import Adviser
from dualcnf.meaning.steps import find_steps
from dualcnf.meaning.words import find_words
from dualcnf.preprocessing.keep import Kept
from dualcnf.preprocessing.pipeline import Pipeline, enabled_passes
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.preprocessing.undo import from_normal
from dualcnf.recovery.constraints import Constraints, find_constraints
from dualcnf.recovery.diagnosis import Diagnosis
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.recovery.reduction import with_unreduced
from dualcnf.recovery.structure import (
    DEFAULT_GROUPS,
    NO_ANNEALING,
    parse_groups,
    room_for_fresh_variables,
)

_MOST_CLAUSES = 1_000_000  # for words, steps and advice, unless they are asked for


def reconstruct(
    formula: Formula,
    *,
    recover: str | Iterable[str] = DEFAULT_GROUPS,
    complete: bool = False,
    simplify: bool = False,
    keep_moves: bool = True,
    chance: bool = False,
    names: Mapping[int, str] | Readable | None = None,
    meaning: bool | None = None,
    options: Settings | None = None,
    ignore_header: bool = False,
) -> Reconstruction:
    """Recovers the definitions of a formula, or of its file, and builds its Dual CNF.

    `recover` is "none", or any of "gates", "implications" and "semantic". With `complete`, the
    residual is seeded as cubes too. With `simplify`, the DCNF is that of a simpler formula
    with the same value and the same winning first moves; without `keep_moves` it may be simpler
    still, and only `restore` gives the input's. With `chance`, the report also says what is found
    in a scramble of the formula. `options` sets rows of the table that `dualcnf options` prints. A
    formula that is a DCNF already is an error.

    `names` for the variables, or their file, take the place of those in comments. The report has
    words, steps and advice up to a million clauses; `meaning` turns that on or off at any size.

    >>> qbf = Qbf([("a", [1]), ("e", [2])], [[1, 2], [-1, -2]])
    >>> reconstruct(qbf).dcnf.cubes
    [[-1, -3], [1, 3]]
    """
    check_switches(complete=complete, simplify=simplify, keep_moves=keep_moves, chance=chance)
    check_switches(meaning=meaning or False)
    groups, chosen = parse_groups(recover), Options(NO_ANNEALING if simplify else None)
    chosen = chosen.updated(options)
    qbf = load_qbf(formula, ignore_header)
    named = _names_for(qbf, names)
    watch = Stopwatch(read=qbf._origin.seconds)
    kept = Kept(qbf, first_block(qbf) if simplify and keep_moves else ())
    context = Context(groups, chosen, watch, qbf._origin, kept.variables)
    pipeline = Pipeline(Stage.of_clauses(kept.freed(qbf), context))
    stage, undo = pipeline.after(enabled_passes(chosen) if simplify else ())
    if kept.variables:
        stage = _with_first_block(stage, kept.prefix)
    structure = stage.structure
    # A circuit's residual is its output alone, and seeding that leaves nothing to cover.
    complete = bool(complete or (isinstance(qbf, Circuit) and groups))
    with watch.phase("dualise"):
        dcnf, depth = structure.dualise(
            complete=complete, primes=chosen["seed.primes"], groups=chosen["seed.groups"]
        )
    if not simplify or kept.variables:  # otherwise the history has what was reduced
        dcnf = with_unreduced(dcnf, stage.qbf.prefix.flat, stage.qbf.clauses)
    dcnf = replace(dcnf, _made=SIMPLIFIED if simplify else None)
    with watch.phase("diagnose"):
        constraints = _constraints_of(stage)
        diagnosis = Diagnosis(stage.qbf, structure, constraints.members, groups)
    words, unrolling, advice = [], None, []
    if groups and (len(stage.qbf.clauses) <= _MOST_CLAUSES if meaning is None else meaning):
        with watch.phase("meaning"):
            words = find_words(structure, named, chosen["effort"])
            unrolling = find_steps(structure, named)
            if not simplify:  # or it would be about our own encoding
                advice = Adviser(qbf, structure, diagnosis, named).advise(unrolling)
    adders = (word for word in words if word["kind"] == "adder")
    normal = structure.qbf
    variables, defined = len(normal.prefix.flat), len(structure.outputs)
    report = Report(
        source=qbf._origin.name,
        recover=list(groups),
        complete=complete,
        simplify=bool(simplify),
        input_clauses=len(qbf.clauses),
        clauses=len(normal.clauses),
        recovered_clauses=structure.recovered_clauses,
        variables=variables,
        defined_variables=defined,
        kinds=structure.kinds,
        guarded={"variables": len(structure.guarded), "clauses": structure.guarded_clauses},
        full_adders=max(
            structure.full_adders, sum(w["width"] + len(w["operands"]) - 3 for w in adders)
        ),
        encodings=constraints.encodings,
        constraints=constraints.listed,
        chance=_by_chance(stage) if chance else None,
        depth=depth,
        seed_cubes=len(dcnf.cubes),
        helpers=len(dcnf.prefix.flat) - variables - defined,
        given_up={why: len(variables) for why, variables in structure.given_up.items()},
        causes=diagnosis.counts,
        words=words,
        steps=unrolling.steps if unrolling else None,
        advice=advice,
        names=dict(named),
        seconds=watch.seconds,
        passes=pipeline.figures,
    )
    history = None
    if simplify:
        prefix = normal.prefix.flat
        history = History(digest(qbf), prefix, buffer(map(abs, prefix)), undo + from_normal(stage))
    return Reconstruction(
        dcnf,
        report,
        structure,
        named,
        history,
        _given=stage.qbf,
        _constraints=constraints,
        _seeds_groups=chosen["seed.groups"],
    )


def _names_for(qbf: Qbf, given: Mapping[int, str] | Readable | None) -> dict[int, str]:
    if given is None and not qbf._origin.comments:
        return qbf.names
    variables = set(map(abs, qbf.prefix.flat))
    if given is None:
        return names_in_comments(qbf._origin.comments, variables)
    if not isinstance(given, Mapping):
        return read_names(given, variables)
    for name in given.values():
        check_name(name)
    own = sorted(variables.intersection(given))
    return dict(zip(own, distinct(map(given.__getitem__, own)), strict=True))


def _with_first_block(stage: Stage, block: list[int]) -> Stage:
    """Where the passes have ended the second block, an unused variable stands for it."""
    own, qbf = set(map(abs, block)), stage.qbf
    rest = [v for v in qbf.prefix.flat if abs(v) not in own]
    with room_for_fresh_variables(origin := stage.context.origin):
        if rest and (rest[0] > 0) == (block[0] > 0):
            divider = max(stage.largest, native.largest_variable(qbf.prefix.flat)) + 1
            rest.insert(0, -divider if block[0] > 0 else divider)
        bound = Qbf._wrap(buffer([*block, *rest]), qbf.clauses.flat, origin)
    return Stage.of_clauses(bound, stage.context._replace(kept=buffer()))


def _constraints_of(stage: Stage) -> Constraints:
    return find_constraints(stage.structure) if stage.context.groups else Constraints()


def _by_chance(stage: Stage) -> dict[str, float]:
    """The split of a formula with the same clause lengths and literal counts, and no structure."""
    normal, context = stage.structure.qbf, stage.context
    with context.watch.phase("chance"):
        clauses = native.scramble(normal.prefix.flat, normal.clauses.flat, context.options["seed"])
        scrambled = Qbf._wrap(normal.prefix.flat, clauses, normal._origin)
        control = Stage.of_clauses(scrambled, context._replace(watch=Stopwatch()))
        structure = control.structure
        return split(
            len(structure.qbf.clauses), structure.kinds, _constraints_of(control).encodings
        )
