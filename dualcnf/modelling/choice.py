"""A variable that takes one of some named values."""

from __future__ import annotations

from collections.abc import Mapping

from dualcnf.core.arguments import Named
from dualcnf.core.errors import InputError
from dualcnf.modelling import words
from dualcnf.modelling.expression import Expression, Operand, hash_of, of_word, word_of


class Choice(Named):
    """From a `Builder`'s `exists` or `forall` with `among`. Answers give its value as text.

    `choice == "name"` is a condition, and so is `==` with another choice among the same `values`.
    """

    def __init__(self, code: Expression, values: tuple[str, ...]) -> None:
        self._code, self.values = code, values

    def select(self, cases: Mapping[str, Operand]) -> Expression:
        """The case of the value that it has. Each value needs one."""
        if not isinstance(cases, Mapping) or set(cases) != set(self.values):
            raise InputError(f"expected a mapping with a case for each of {', '.join(self.values)}")
        row = [word_of(self._code._network, cases[value]) for value in self.values]
        for test in self._code._bits:
            pairs = (row[at : at + 2] for at in range(0, len(row), 2))
            row = [words.choose(test, *pair[::-1]) if pair[1:] else pair[0] for pair in pairs]
        return of_word(row[0])

    def __eq__(self, other: str | Choice) -> Expression:  # type: ignore[override]
        if isinstance(other, Choice) and other.values == self.values:
            return self._code == other._code
        if not isinstance(other, str) or other not in self.values:
            raise InputError(f"{other!r} is none of {', '.join(self.values)}")
        return self._code == self.values.index(other)

    def __ne__(self, other: str | Choice) -> Expression:  # type: ignore[override]
        return ~(self == other)

    __hash__ = hash_of

    def __repr__(self) -> str:
        return f"<Choice {self._name()[0]} among {len(self.values):,} values>"

    def _name(self) -> tuple[str, bool]:
        return self._code._name()

    def _evaluate(self, values: Mapping[str, bool]) -> str:
        return self.values[min(self._code._evaluate(values), len(self.values) - 1)]
