"""An independent support: variables whose values in a model fix those of the others.

A gate leaves its variable one value for each assignment to its inputs. So the variable can go if
those are fixed by what stays, and the number of models over the rest is the same. An I-definition
or a gate under a guard will not do, since they leave the variable free at times.
"""

from collections import defaultdict
from collections.abc import Iterable

from dualcnf.recovery.structure import Structure


def independent_support(structure: Structure, counted: Iterable[int]) -> list[int]:
    support = dict.fromkeys(counted)
    inputs: dict[int, set[int]] = defaultdict(set)
    for owner, clause in zip(structure.owners, structure.qbf.clauses, strict=True):
        inputs[owner].update(map(abs, clause) if owner else ())
    fixed, guarded = set(support), set(structure.guarded)
    for variable, one_sided in zip(map(abs, structure.outputs), structure.one_sided, strict=True):
        if not one_sided and variable not in guarded and inputs[variable] - {variable} <= fixed:
            fixed.add(variable)
            support.pop(variable, None)
    return list(support)
