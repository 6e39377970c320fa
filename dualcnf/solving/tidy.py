"""Makes a strategy smaller, around `native/preprocessing/circuit/strategy_sweeper.hpp`."""

from dataclasses import replace

from dualcnf import native
from dualcnf.core.options import Options
from dualcnf.core.strategy import Strategy
from dualcnf.preprocessing.passes.sweep import answer_questions


def tidy(strategy: Strategy, options: Options) -> Strategy:
    """Its inputs must stand in the order of the prefix."""
    if not (strategy.gates and (steps := options.budget("strategy.sweep_steps"))):
        return strategy
    sweeper = native.StrategySweeper(strategy._buffers, steps, options.native)
    answer_questions(sweeper, options)
    swept = Strategy._wrap(True, sweeper.strategy())
    return replace(strategy, _gates=swept._gates, _outputs=swept._outputs)
