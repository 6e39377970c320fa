"""Counts the models of plain CNF, by Ganak (Sharma, Roy, Soos and Meel, 2019)."""

from dualcnf.core.errors import GivesUp
from dualcnf.core.pool import Died, call
from dualcnf.core.sat import dense_literals
from dualcnf.solving.incremental.parts import Clauses


def count_models(clauses: Clauses, counted: set[int]) -> int:
    """Projected onto those variables. Ganak obeys no limit, so it gets a process of its own."""
    from pyganak import Counter

    def count() -> int:
        used = sorted({abs(literal) for clause in clauses for literal in clause})
        dense = dense_literals(used)
        counter = Counter()
        counter.add_clauses([dense[literal] for literal in clause] for clause in clauses)
        counter.set_sampling_set([dense[v] for v in used if v in counted])
        models: int = counter.count()
        return models

    models, error, *_ = call(count)
    if error:
        raise GivesUp(f"Ganak did not finish: {error}") if isinstance(error, Died) else error
    return int(models)
