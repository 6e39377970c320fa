"""Formulas whose first variables are nobody's move: each of their values is a question of its own.

Universal reduction keeps a formula's value, but not that under each assignment. So parameters
become existentials, which the passes keep. One unused universal follows them, so that recovery
defines none of them by an inner variable.
"""

from collections.abc import Sequence

from dualcnf import native
from dualcnf.core.arguments import MAX_VARIABLE
from dualcnf.core.errors import InputError
from dualcnf.core.prefix import Prefix
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer
from dualcnf.preprocessing.stage import Context, Stage


def stage_with_parameters(qbf: Qbf, parameters: Sequence[int], context: Context) -> Stage:
    """They are the first variables of the prefix."""
    if (divider := native.largest_variable(qbf.prefix.flat) + 1) > MAX_VARIABLE:
        raise InputError("no room for another variable; renumber the variables", qbf._origin.name)
    prefix = buffer([*parameters, -divider, *qbf.inputs.flat[len(parameters) :]])
    qbf = qbf._over(Prefix._wrap(prefix))
    return Stage.of_clauses(qbf, context._replace(kept=buffer([*parameters, divider])))
