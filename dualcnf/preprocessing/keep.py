"""Variables that the user wants left alone."""

from collections.abc import Iterable, Iterator
from numbers import Integral

from dualcnf.core.arguments import is_number, literals
from dualcnf.core.counted import unused_among
from dualcnf.core.errors import InputError
from dualcnf.core.names import spell
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import buffer


class Kept:
    def __init__(self, qbf: Qbf, keep: Iterable[int | str]) -> None:
        names = qbf.names
        # A mapping may speak in names.
        wanted = set(literals(dict.fromkeys(_variables(keep), True), names))
        prefix = qbf.inputs.flat if wanted else buffer()
        self.unused = unused_among(qbf, wanted)
        self.prefix = [v for v in prefix if abs(v) in wanted]
        self.variables = buffer(map(abs, self.prefix))
        for variable in sorted(wanted.difference(self.variables, self.unused)):
            name = spell(variable, names)
            raise InputError(
                f"cannot keep {name}: the formula has no such variable", qbf._origin.name
            )
        # Universal reduction keeps the value, but not that under each assumption. So to the passes,
        # a kept universal of the first block is an existential in front of it.
        quantifier, block = qbf.inputs.outermost() if wanted else ("e", [])
        self._free = [v for v in block if v in wanted] if quantifier == "a" else []

    def freed(self, qbf: Qbf) -> Qbf:
        if not (free := set(self._free)):
            return qbf
        prefix = buffer([*self._free, *(v for v in qbf.prefix.flat if -v not in free)])
        return Qbf._wrap(prefix, qbf.clauses.flat, qbf._origin)

    def bound(self, prefix: Iterable[int]) -> list[int]:
        """A simplified prefix, with those universals as they were."""
        free = set(self._free)
        return [*self.unused, *(-v for v in self._free), *(v for v in prefix if v not in free)]


def _variables(keep: Iterable[int | str]) -> Iterator[int | str]:
    for each in keep:
        if not isinstance(each, str) and not (is_number(each, Integral) and each > 0):
            raise InputError(f"a variable to keep is a positive number or a name, not {each!r}")
        yield each
