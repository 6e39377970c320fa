"""The search engine, in `native/search/`.

Covering the residual is cheap, and names one true literal of each clause. Seeding it as cubes costs
a helper per clause, but a learned cube can then say "this clause is satisfied" without saying how,
which is exponentially shorter on some formulas. So a small residual is seeded outright, and on a
large one a seeded search takes turns with the covering one.
"""

from collections import Counter
from itertools import count
from tempfile import TemporaryFile

from dualcnf import native
from dualcnf.model.dcnf import MERGED, Dcnf
from dualcnf.model.errors import InputError
from dualcnf.model.proof import Proof
from dualcnf.recovery.stage import Stage
from dualcnf.recovery.structure import negate_cubes
from dualcnf.solving.engine import Job, Outcome, Run

_SLICE = 200_000  # steps
_NO_COVERS = {"search.blocked": False, "search.prune": False}


def qdpllp(stage: Stage, job: Job) -> Run:
    if job.certifies:
        return (yield from _certified(stage, job))
    dcnf, options = stage.dcnf, stage.context.options
    small = native.count_wide_residual(dcnf._buffers) <= options["search.seed_residual"]
    if merged := dcnf._made == MERGED:  # its cubes say all there is, but hide which are gates
        options = options.updated({"search.decide_helpers": True, "search.cofactors": False})
    first = stage.complete_dcnf if small and not merged else dcnf
    searches = [native.Search(first._buffers, options.native)]
    for turn in count():
        if options["search.cofactors"] and turn == options["search.cofactor_after"]:
            searches[0].learn_cofactors(stage.circuit)
        for search in searches:
            value = _advance(search, dcnf)
            totals: Counter[str] = Counter()
            for each in searches:
                totals.update(each.statistics())
            job.statistics.update(totals)
            if value is not None:
                return Outcome(value, search.winning_moves().tolist())
            yield
        if (
            not small
            and not merged
            and len(searches) == 1
            and totals["covers"] > options["search.patience"]
        ):
            searches.append(native.Search(stage.complete_dcnf._buffers, options.native))
    raise AssertionError


def _certified(stage: Stage, job: Job) -> Run:
    """A proof has no covers, only steps from seeds, and keeps to the input's own prefix."""
    dcnf, options = stage.complete_dcnf, stage.context.options.updated(_NO_COVERS)
    if job.wants_proof:
        options = options.updated({"search.relocate": False})
    with TemporaryFile() as log:  # the kernel keeps a descriptor of its own
        search = native.Search(dcnf._buffers, options.native, log=log.fileno())
    while True:
        value = _advance(search, dcnf)
        job.statistics.update(search.statistics())
        if value is not None:
            break
        yield
    refuted = negate_cubes(dcnf) if value else stage.qbf
    moves = search.winning_moves().tolist()
    return Outcome(value, moves, lambda: Proof(value, refuted, search.refutation(), dcnf))


def _advance(search: native.Search, dcnf: Dcnf) -> bool | None:
    try:
        return search.run(_SLICE)
    except native.BrokenDcnf as error:
        cause = f"not a valid DCNF: {error} (dualcnf check says more)"
        raise InputError(cause, dcnf._origin.name) from None
