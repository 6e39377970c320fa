"""Eliminates the innermost blocks with BDDs, and leaves the others to minimax."""

from dualcnf.core.errors import GivesUp
from dualcnf.core.prefix import Prefix
from dualcnf.core.strategy import Strategy
from dualcnf.engines.bdd_order import lay_out
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.minimax import search
from dualcnf.preprocessing.stage import Stage

MOST_EXPANDED = 8  # universals; more are quantified
MOST_WIRES, MOST_NARROW_WIRES = 30_000, 100_000  # the second for small conjuncts
_FEW_WIRES = 4000
_TOO_LARGE = f"BDDs are for circuits of at most {MOST_WIRES:,} wires"


def bdd(stage: Stage, job: Job) -> Run:
    options = stage.context.options.updated(job.settings)
    if (wires := stage.circuit.size()["wires"]) > MOST_NARROW_WIRES:
        raise GivesUp(_TOO_LARGE)
    job.suits = wires <= _FEW_WIRES and _is_lifted(stage)
    job.is_coarse = not job.suits  # an operation cannot be interrupted
    yield
    layout = lay_out(stage.circuit, MOST_EXPANDED)
    if wires > MOST_WIRES and not layout.is_narrow:
        raise GivesUp(_TOO_LARGE)
    job.suits |= layout.is_narrow
    from dualcnf.engines.bdd_elimination import eliminate  # its library is slow to load

    diagrams, functions = yield from eliminate(layout, options["bdd.nodes"], job)
    job.suits = True
    kernel, value = yield from search(diagrams, job)

    def certify() -> Strategy:
        return Strategy._wrap(value, kernel.strategy_with(diagrams, functions))

    return Outcome(value, kernel.first_moves(), certify if job.certifies else None)


def _is_lifted(stage: Stage) -> bool:
    """Whether it looks like a game whose last universals name a square."""
    sizes = [len(block) for kind, block in Prefix._wrap(stage.circuit.prefix) if kind == "a"]
    return len(sizes) > 1 and sizes[-1] <= MOST_EXPANDED
