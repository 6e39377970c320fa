"""QDPLLp: search with clause and cube learning, in `native/engines/qdpllp/`.

Covering the residual is cheap, and names one true literal of each clause. Seeding it as cubes costs
a helper per clause, but a learned cube can then say "this clause is satisfied" without saying how,
which is exponentially shorter on some formulas. So a small residual is seeded outright, and on a
large one a seeded search takes turns with the covering one.
"""

from collections import Counter
from contextlib import nullcontext
from functools import partial
from typing import IO

from dualcnf import native
from dualcnf.core.dcnf import MERGED, Dcnf
from dualcnf.core.errors import InputError
from dualcnf.core.limits import checkpoint
from dualcnf.core.options import Options
from dualcnf.core.proof import Proof
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.preprocessing.stage import Stage
from dualcnf.recovery.structure import negate_cubes

# Tests lower these, so that small formulas reach what follows.
PATIENCE = 1.0  # a factor on every wait: for restarts, forgetting and the dearer techniques
SMALL_RESIDUAL = 100  # clauses
SHORTENING = 50  # slices of the search for a shorter proof, at least; 0 for none
SLICE = 200_000  # steps of the kernel

_STEP = 3  # a job's steps for each of those
_COFACTORS_AFTER = 20  # slices
_SEEDED_AFTER = 50  # covers

# What a proof has no step for.
_NOT_LOGGED = dict.fromkeys(("search.blocked", "search.prune", "search.cofactors"), False)
# A merged DCNF's cubes are complete, but it hides which variables are gates. Pruning could free one
# of them in the covers, while the seeds still speak of its inputs.
_FOR_MERGED = {"search.cofactors": False, "search.prune": False}


def _log_file() -> IO[bytes]:
    from tempfile import TemporaryFile  # slow to import

    return TemporaryFile()


class _Search:
    def __init__(self, dcnf: Dcnf, options: Options, job: Job) -> None:
        self.dcnf, self.slices = dcnf, 0
        with _log_file() if job.certifies else nullcontext() as file:
            self.kernel = native.Qdpllp(
                dcnf._buffers,
                options.native,
                log=file.fileno() if file else -1,  # the kernel keeps a descriptor of its own
                relocate=not job.wants_proof,  # it would change the prefix that a proof is about
                decide_helpers=dcnf._made == MERGED,
                patience=PATIENCE,
            )

    def advance(self) -> bool | None:
        self.slices += 1
        try:
            return self.kernel.run(SLICE)
        except native.BrokenDcnf as error:
            cause = f"not a valid DCNF: {error} (dualcnf check says more)"
            raise InputError(cause, self.dcnf._origin.name) from None


def qdpllp(stage: Stage, job: Job) -> Run:
    dcnf, options = stage.dcnf, stage.context.options
    merged = dcnf._made == MERGED
    options = options.updated(_NOT_LOGGED if job.certifies else _FOR_MERGED if merged else None)
    small = native.count_wide_residual(dcnf._buffers) <= SMALL_RESIDUAL
    searches = [_Search(stage.complete_dcnf if small and not merged else dcnf, options, job)]
    # In a written proof, each solution from a seeded residual is quadratic in that residual.
    may_seed = not (small or merged or job.wants_proof)
    while True:
        if options["search.cofactors"] and searches[0].slices == int(PATIENCE * _COFACTORS_AFTER):
            searches[0].kernel.learn_cofactors(stage.circuit)
        for search in searches:
            value = search.advance()
            job.spend(SLICE * _STEP)
            totals: Counter[str] = Counter()
            for each in searches:
                totals.update(each.kernel.statistics())
            job.statistics.update(totals)
            if value is not None:
                certify = (
                    partial(_prove, stage, search, value, options, job) if job.certifies else None
                )
                return Outcome(value, search.kernel.winning_moves().tolist(), certify)
            yield
        if may_seed and len(searches) == 1 and totals["covers"] > PATIENCE * _SEEDED_AFTER:
            searches.append(_Search(stage.complete_dcnf, options, job))


def _prove(stage: Stage, search: _Search, value: bool, options: Options, job: Job) -> Proof:
    """Without gates, a solution is one step. So an easy formula has a shorter proof that way."""
    steps, covers = search.kernel.refutation()
    if not value:
        return Proof(value, stage.qbf, steps, search.dcnf)
    if job.wants_proof and SHORTENING and len(search.dcnf.cubes):
        bare = Stage.of_clauses(stage.qbf, stage.context._replace(groups=()))
        plain = _Search(bare.dcnf, options, job)
        for _ in range(SHORTENING + 2 * search.slices):
            checkpoint()
            if plain.advance():
                other = plain.kernel.refutation()
                if other[0].resolutions < steps.resolutions:
                    search, (steps, covers) = plain, other
                break
    seeds = negate_cubes(search.dcnf)
    return Proof(
        value,
        Qbf._wrap(seeds.prefix.flat, seeds.clauses.extended(Rows(covers)).flat),
        steps,
        search.dcnf,
    )
