"""The value of a word under an answer."""

from collections.abc import Mapping

from dualcnf.core.errors import InputError
from dualcnf.core.limits import memory_limit
from dualcnf.core.options import Options
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.engines.abstraction import abstraction
from dualcnf.engines.engine import Job
from dualcnf.modelling import arithmetic
from dualcnf.modelling.build import circuit_of
from dualcnf.modelling.network import FALSE, TRUE
from dualcnf.modelling.quantifiers import free_inputs, substitute
from dualcnf.modelling.words import Word
from dualcnf.preprocessing.stage import Context, Stage


def evaluate(word: Word, values: Mapping[str, bool]) -> int:
    network = word.network
    known = {node: TRUE if values[n] else FALSE for node, n in network.names.items() if n in values}
    bits = substitute(network, word.bits, known)
    for node in free_inputs(network, bits):
        if name := network.names.get(node):
            raise InputError(f"the solution gives {name!r} no value")
    # What is not constant by now has a quantifier.
    for at, bit in enumerate(bits):
        if abs(bit) != TRUE:
            closed = circuit_of(network, bit)
            context = Context(("gates",), Options(), Stopwatch(), closed._origin)
            job = Job(False, False, memory_limit())
            outcome = advance(abstraction(Stage.of_clauses(closed, context), job))
            bits[at] = TRUE if outcome and outcome.value else FALSE
    return arithmetic.value_of(bits, word.signed)
