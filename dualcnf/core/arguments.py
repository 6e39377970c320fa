"""What users pass to the API, read strictly: a slip of type must never become another question."""

from __future__ import annotations

import os
from array import array
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from numbers import Integral, Real
from os import PathLike
from typing import Any, TypeVar

from dualcnf.core.errors import InputError
from dualcnf.core.names import Coded, numbers_in, vectors_of

T = TypeVar("T")

FilePath = str | PathLike[str]

MAX_VARIABLE = 2**31 - 1


class Named:
    """A builder's expression, which may stand for its name."""

    __slots__ = ()

    def _name(self) -> tuple[str, bool]:
        """That of its variable or bit vector, and whether it is not negated."""
        raise NotImplementedError

    def _is_variable(self) -> bool:
        return True

    def _evaluate(self, values: Mapping[str, bool]) -> Any:
        """Under values for the variables that it reads."""
        raise NotImplementedError


# DIMACS literals or a builder's, or values by variable or by name.
Literals = Iterable[int | Named] | Mapping[Any, bool | int | str]

Variables = str | Named | Iterable[int | str | Named]  # each may be a bit vector

_TRUTH_TYPES = frozenset(("bool", "bool_"))  # numpy's too, without importing it
_PLAIN = frozenset((int,))


def literals(given: Literals, names: Mapping[int, str] | None = None) -> array[int]:
    """Packs literals, and refuses anything else. `names` has the names that a mapping may use."""
    values: Any = given
    try:
        if type(values) is not list:
            if isinstance(given, str | bytes | bytearray):
                raise TypeError("text is no list of them")
            values = _of_mapping(given, names or {}) if _is_mapping(given) else list(given)
        if not _PLAIN.issuperset(map(type, values)):
            if any(map(_is_truth_value, values)):
                raise TypeError("truth values go in a mapping, such as {1: True}")
            values = _of_expressions(values, names or {})
        packed = array("i", values)
    except (TypeError, OverflowError) as error:
        raise InputError(f"literals are integers within ±{MAX_VARIABLE}: {error}") from None
    if 0 in packed or -MAX_VARIABLE - 1 in packed:
        raise InputError(f"literals are non-zero integers within ±{MAX_VARIABLE}")
    return packed


def assignment(given: Literals, names: Mapping[int, str] | None = None) -> list[int]:
    """Literals without repeats, none of which contradicts another."""
    chosen = dict.fromkeys(literals(given, names))
    for literal in chosen:
        if -literal in chosen:
            name = (names or {}).get(abs(literal), abs(literal))
            raise InputError(f"variable {name} cannot be both true and false")
    return list(chosen)


def variables_named(given: Variables, names: Mapping[int, str]) -> list[int]:
    """Without repeats."""
    found: list[int] = []
    for each in [given] if isinstance(given, str | Named) else items(given, "a list of variables"):
        if type(each) is int and 0 < each <= MAX_VARIABLE:  # a range may have millions
            found.append(each)
            continue
        if isinstance(each, Named) and not each._is_variable() and isinstance(each, Iterable):
            found += literals(list(each), names)  # a slice
            continue
        if not isinstance(each, Named | str | Integral):
            raise InputError(f"expected a variable or its name, not {type(each).__name__}")
        key = each._name()[0] if isinstance(each, Named) else each
        found += vectors_of(names).get(str(key)) or literals({key: True}, names)
    return list(dict.fromkeys(map(abs, found)))


def items(given: Iterable[T], expected: str) -> Iterator[T]:
    """Those of a list, or of anything like one. A mapping's truth values must not be lost."""
    switches = isinstance(given, Mapping) and any(map(_is_truth_value, given.values()))
    if not switches and not isinstance(given, str | bytes | bytearray):
        with suppress(TypeError):
            return iter(given)
    raise InputError(f"expected {expected}, not {type(given).__name__}")


def is_number(value: object, kind: type = Real) -> bool:
    """Python takes True for 1."""
    return isinstance(value, kind) and not _is_truth_value(value)


def choose(given: str | Iterable[str], known: Collection[str], what: str) -> tuple[str, ...]:
    """Reads a comma list or an iterable of known words; the result is in the order of `known`."""
    words: Any = given.split(",") if isinstance(given, str) else given
    if _is_mapping(given):
        words = [word for word, value in words.items() if _truth_value(word, value)]
    try:
        chosen = {str.strip(word).lower() for word in words} - {""}
    except TypeError:
        raise InputError(f"name each {what} by a word, from {', '.join(known)}") from None
    for word in sorted(chosen.difference(known)):
        raise InputError(f"unknown {what} {word!r}; choose from {', '.join(known)}")
    return tuple(word for word in known if word in chosen)


def check_switches(**switches: object) -> None:
    """Refuses what Python would take for true: `proof="out.qrp"`, `simplify="no"`."""
    for name, value in switches.items():
        if isinstance(value, os.PathLike) or (isinstance(value, Collection) and len(value)):
            raise InputError(f"{name} is True or False, not {value!r}")


def _is_mapping(given: object) -> bool:
    return hasattr(given, "keys")  # the test that `dict` makes, which a pandas Series passes too


def _is_truth_value(value: object) -> bool:
    return type(value).__name__ in _TRUTH_TYPES


def _truth_value(key: object, value: object) -> bool:
    if not _is_truth_value(value):
        raise InputError(f"the value of {key!r} is {value!r}, not True or False")
    return bool(value)


def _of_mapping(given: Any, names: Mapping[int, str]) -> list[int]:
    numbers = numbers_in(names)
    found = []
    for key, value in given.items():
        if isinstance(key, Named):
            key, positive = key._name()
            if not positive:
                raise InputError(f"a key is a variable, not the negation of {key!r}")
        if bits := vectors_of(names).get(key):
            found += _of_vector(key, bits, value)
            continue
        variable = key
        if isinstance(key, str):
            unnamed = key.isascii() and key.isdigit() and int(key) not in names
            if not (variable := numbers.get(key) or (unnamed and int(key))):
                raise InputError(f"the formula has no variable named {key!r}")
        if _is_truth_value(variable) or variable <= 0:
            raise InputError(f"a key is a variable or its name, not {key!r}")
        found.append(variable if _truth_value(key, value) else -variable)
    return found


def _of_vector(name: str, bits: list[int], value: Any) -> list[int]:
    if isinstance(bits, Coded):
        if not isinstance(value, str) or value not in bits.values:
            raise InputError(f"the value of {name!r} is {value!r}, not {' or '.join(bits.values)}")
        value = bits.values.index(value)
    if not is_number(value, Integral) or not 0 <= value < 1 << len(bits):
        raise InputError(f"the value of {name!r} is {value!r}, not a number of {len(bits)} bits")
    return [bit if int(value) >> place & 1 else -bit for place, bit in enumerate(bits)]


def _of_expressions(values: list[Any], names: Mapping[int, str]) -> list[Any]:
    if not any(isinstance(value, Named) for value in values):
        return values
    numbers = numbers_in(names)

    def literal(expression: Named) -> int:
        name, positive = expression._name()
        if len(bits := vectors_of(names).get(name, [])) == 1:
            return bits[0]
        if name not in numbers:
            raise InputError(f"the formula has no variable named {name!r}")
        return numbers[name] if positive else -numbers[name]

    return [literal(value) if isinstance(value, Named) else value for value in values]
