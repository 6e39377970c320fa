"""Makes a strategy smaller: by SAT sweeping, by rewriting, and by a second opinion.

The rewriting is mockturtle's, through aigverse, and is not trusted. Its result stands in front of
the original, and the sweeper takes a gate of it only where a SAT call shows that it is equal.
"""

from array import array
from dataclasses import replace

from dualcnf import native
from dualcnf.core.limits import checkpoint, memory_limit
from dualcnf.core.options import Options
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import Pipeline
from dualcnf.preprocessing.undo import from_inputs
from dualcnf.solving.undo_stack import UndoStack

_STEPS = 10_000_000  # of a sweep
_FEW_GATES, _MOST_REWRITTEN = 8, 2000  # rewriting cannot be interrupted
_BLOATED = 4  # gates for each clause of the formula
_OPINION_STEPS = 300  # for each gate


def swept(strategy: Strategy, options: Options) -> Strategy:
    """Its inputs must stand in the order of the prefix."""
    if not (strategy.gates and (steps := int(options["effort"] * _STEPS))):
        return strategy
    found = Strategy._wrap(True, native.sweep_strategy(strategy._buffers, steps, SatSolver))
    return replace(strategy, _gates=found._gates, _outputs=found._outputs)


def tidy(strategy: Strategy, options: Options) -> Strategy:
    strategy = swept(strategy, options)
    if not _FEW_GATES < strategy.gates <= options["effort"] * _MOST_REWRITTEN:
        return strategy
    gates, first = _rewrite(strategy), 2 * (1 + len(strategy.inputs))

    def moved(edge: int) -> int:
        return edge + len(gates) * (edge >= first)

    outputs = {variable: moved(edge) for variable, edge in strategy._outputs.items()}
    both = gates + array("i", map(moved, strategy._gates))
    merged = swept(replace(strategy, _gates=both, _outputs=outputs), options)
    return min(strategy, merged, key=lambda each: each.gates)


def _rewrite(strategy: Strategy) -> "array[int]":
    from aigverse import algorithms, networks

    graph = networks.Aig()
    nodes = [graph.get_constant(False), *(graph.create_pi() for _ in strategy.inputs)]

    def signal(edge: int) -> networks.AigSignal:
        return graph.create_not(nodes[edge >> 1]) if edge & 1 else nodes[edge >> 1]

    for _, a, b in strategy._each_gate():
        nodes.append(graph.create_and(signal(a), signal(b)))
    for edge in strategy._outputs.values():
        graph.create_po(signal(edge))
    for dont_cares in (False, True):
        checkpoint()
        graph = algorithms.aig_resubstitution(graph, use_dont_cares=dont_cares) or graph
        graph = algorithms.sop_refactoring(graph, use_reconvergence_cut=True) or graph
    listed = algorithms.cleanup_dangling(graph).to_index_list()
    return array("i", (edge for gate in listed.gates() for edge in gate))


def second_opinion(strategy: Strategy, pipeline: Pipeline) -> Strategy | None:
    """Search lists cases where a word would do. Abstraction learns moves as functions."""
    from dualcnf.engines.abstraction import abstraction

    stage, value = pipeline.after(())[0], bool(strategy.value)
    if strategy.gates <= _BLOATED * len(stage.qbf.clauses):
        return None
    job, steps = Job(False, True, memory_limit()), stage.context.budget(_OPINION_STEPS)
    outcome = job.run_within(steps * strategy.gates, abstraction(stage, job, value))
    if not (outcome and outcome.certify and isinstance(found := outcome.certify(), Strategy)):
        return None
    assert outcome.value == value
    found = UndoStack(pipeline.prefix, from_inputs(stage), value).strategy(found)
    return found if found.gates < strategy.gates else None
