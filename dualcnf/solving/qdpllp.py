"""The search engine, in `native/search/`.

Covering the residual is cheap, and names one true literal of each clause. Seeding it as cubes costs
a helper per clause, but a learned cube can then say "this clause is satisfied" without saying how,
which is exponentially shorter on some formulas. So a small residual is seeded outright, and on a
large one a seeded search takes turns with the covering one.
"""

from collections import Counter
from tempfile import TemporaryFile

from dualcnf import native
from dualcnf.model.dcnf import Dcnf, without_dual
from dualcnf.model.errors import InputError
from dualcnf.model.proof import Proof
from dualcnf.recovery.reconstruct import negate_cubes
from dualcnf.recovery.structure import completed
from dualcnf.solving.engine import Job, Outcome, Run

DONT_CARES = True

_SLICE = 200_000  # steps
_SMALL_RESIDUAL = 100  # clauses that need a helper
_PATIENCE = 50  # covers before the seeded search joins in


def qdpllp(dcnf: Dcnf, job: Job) -> Run:
    if job.certifies:
        return (yield from _certified(completed(dcnf), job))
    small = native.count_wide_residual(dcnf._buffers) <= _SMALL_RESIDUAL
    searches = [_search(completed(dcnf) if small else dcnf)]
    while True:
        for search in searches:
            value = _advance(search, dcnf)
            totals: Counter[str] = Counter()
            for each in searches:
                totals.update(each.statistics())
            job.statistics.update(totals)
            if value is not None:
                return Outcome(value, search.winning_moves().tolist())
            yield
        if not small and len(searches) == 1 and job.statistics["covers"] > _PATIENCE:
            searches.append(_search(completed(dcnf)))


def _certified(dcnf: Dcnf, job: Job) -> Run:
    """A proof has no covers, only steps from seeds, and keeps to the input's own prefix."""
    with TemporaryFile() as log:
        search = native.Search(dcnf._buffers, not job.wants_proof, DONT_CARES, log.fileno())
        while (value := _advance(search, dcnf)) is None:
            job.statistics.update(search.statistics())
            yield
        job.statistics.update(search.statistics())
        job.watch.lap("solve")
        refuted = negate_cubes(dcnf) if value else job.given or without_dual(dcnf)
        proof = Proof(value, refuted, search.refutation(), dcnf)
    return job.certified(proof, search.winning_moves().tolist())


def _search(dcnf: Dcnf) -> native.Search:
    return native.Search(dcnf._buffers, True, DONT_CARES, -1)


def _advance(search: native.Search, dcnf: Dcnf) -> bool | None:
    try:
        return search.run(_SLICE)
    except native.BrokenDcnf as error:
        cause = f"not a valid DCNF: {error} (dualcnf check says more)"
        raise InputError(cause, dcnf._origin.name) from None
