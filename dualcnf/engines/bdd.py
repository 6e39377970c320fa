"""Eliminates the innermost blocks with BDDs, and leaves the others to minimax."""

from dualcnf.core.errors import GivesUp
from dualcnf.core.prefix import Prefix
from dualcnf.core.strategy import Strategy
from dualcnf.engines.bdd_order import lay_out
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.minimax import search
from dualcnf.preprocessing.stage import Stage


def bdd(stage: Stage, job: Job) -> Run:
    job.refuse_proof("bdd")
    options = stage.context.options.updated(job.settings)
    if (wires := stage.circuit.size()["wires"]) > options["bdd.wires"]:
        raise GivesUp("the circuit has more wires than bdd.wires")
    if wires <= options["auto.bdd_wires"] and _is_lifted(stage, options["bdd.expand"]):
        job.weight = options["auto.bdd_weight"]
    else:  # an operation cannot be interrupted
        job.delay = options["auto.late"]
    yield
    layout = lay_out(stage.circuit, options["bdd.expand"])
    from dualcnf.engines.bdd_elimination import eliminate  # its library is slow to load

    diagrams, functions = yield from eliminate(layout, options["bdd.nodes"], job)
    kernel, value = yield from search(diagrams, options, job, options["auto.bdd_weight"])

    def certify() -> Strategy:
        return Strategy._wrap(value, kernel.strategy_with(diagrams, functions))

    return Outcome(value, kernel.first_moves(), certify if job.certifies else None)


def _is_lifted(stage: Stage, most_expanded: int) -> bool:
    """Whether it looks like a game whose last universals name a square."""
    sizes = [len(block) for kind, block in Prefix._wrap(stage.circuit.prefix) if kind == "a"]
    return len(sizes) > 1 and sizes[-1] <= most_expanded
