"""The search engine, in `native/search/`.

Covering the residual is cheap, and names one true literal of each clause. Seeding it as cubes costs
a helper per clause, but a learned cube can then say "this clause is satisfied" without saying how,
which is exponentially shorter on some formulas. So a small residual is seeded outright, and on a
large one a seeded search takes turns with the covering one.
"""

from collections import Counter

from dualcnf import native
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import InputError
from dualcnf.recovery.structure import completed
from dualcnf.solving.engine import Job, Run

DONT_CARES = True

_SLICE = 200_000  # steps
_SMALL_RESIDUAL = 100  # clauses
_PATIENCE = 50  # covers before the seeded search joins in


def qdpllp(job: Job) -> Run:
    dcnf = job.dcnf
    small = native.count_rows(dcnf._owners) <= _SMALL_RESIDUAL
    searches = [_search(completed(dcnf) if small else dcnf)]
    while True:
        for search in searches:
            value = _advance(search, dcnf)
            totals: Counter[str] = Counter()
            for each in searches:
                totals.update(each.statistics())
            job.statistics.update(totals)
            if value is not None:
                return job.outcome(value, search.winning_moves)
            yield
        if not small and len(searches) == 1 and job.statistics["covers"] > _PATIENCE:
            searches.append(_search(completed(dcnf)))


def _search(dcnf: Dcnf) -> native.Search:
    return native.Search(dcnf._buffers, True, DONT_CARES)


def _advance(search: native.Search, dcnf: Dcnf) -> bool | None:
    try:
        return search.run(_SLICE)
    except native.BrokenDcnf as error:
        cause = f"not a valid DCNF: {error} (dualcnf check says more)"
        raise InputError(cause, dcnf._origin.name) from None
