"""Makes a strategy smaller, around `native/preprocessing/circuit/sweeper.hpp`."""

from dataclasses import replace

from dualcnf import native
from dualcnf.core.options import Options
from dualcnf.core.sat import SatSolver
from dualcnf.core.strategy import Strategy

_STEPS = 10_000_000


def tidy(strategy: Strategy, options: Options) -> Strategy:
    """Its inputs must stand in the order of the prefix."""
    if not (strategy.gates and (steps := int(options["effort"] * _STEPS))):
        return strategy
    swept = Strategy._wrap(True, native.sweep_strategy(strategy._buffers, steps, SatSolver))
    return replace(strategy, _gates=swept._gates, _outputs=swept._outputs)
