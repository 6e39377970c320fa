"""Words over a formula's outermost block, as objectives and as assumptions."""

from collections.abc import Iterable

from dualcnf.core.circuit import first_block
from dualcnf.core.counted import only_in_header
from dualcnf.core.errors import InputError
from dualcnf.core.names import numbers_in, spell
from dualcnf.core.qbf import Qbf
from dualcnf.modelling import words
from dualcnf.modelling.expression import Expression
from dualcnf.modelling.network import TRUE, Network
from dualcnf.modelling.quantifiers import free_inputs
from dualcnf.modelling.words import Word


class Outermost:
    """Gates of their own, so that nothing else of an expression's builder comes along."""

    def __init__(self, qbf: Qbf) -> None:
        self.network = Network()
        self.variables: dict[int, int] = {}  # by input node
        self._names, self._nodes = qbf.names, dict[int, int]()
        self._block = {*first_block(qbf), *only_in_header(qbf)}

    def _input(self, variable: int) -> int:
        if variable not in self._block:
            name = spell(variable, self._names)
            raise InputError(f"variable {name} is not in the outermost block")
        if variable not in self._nodes:
            self._nodes[variable] = node = self.network.add_input("e", str(variable))
            self.variables[node] = variable
        return self._nodes[variable]

    def copy(self, expression: Expression) -> Word:
        """Variables are matched by name."""
        word, numbers, images = expression._word(), numbers_in(self._names), {TRUE: TRUE}
        source, bits = word.network, word.bits

        def image(literal: int) -> int:
            return images[literal] if literal > 0 else -images[-literal]

        named = source.names.keys() & free_inputs(source, bits)
        for node in source.cone(bits, images):
            if gate := source.gate(node):
                images[node] = self.network.make(gate[0], list(map(image, gate[1:])))
            elif node not in named:
                images[node] = self.network.add_input(None, source.name(node))
            elif (name := source.names[node]) in numbers:
                images[node] = self._input(numbers[name])
            else:
                raise InputError(f"the formula has no variable named {name!r}")
        return Word.of(self.network, list(map(image, bits)), word.signed)

    def weighted(self, weights: Iterable[tuple[int, int]]) -> Word:
        """From pairs of a literal and its weight."""
        bits = ((self._input(x) if x > 0 else -self._input(-x), weight) for x, weight in weights)
        return words.weighted_sum(self.network, ((Word.of(self.network, [b]), w) for b, w in bits))
