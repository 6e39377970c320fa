"""An attribute that is computed on first use."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property as lazy
else:

    class lazy:
        """Before Python 3.12, `cached_property` makes all threads queue."""

        def __init__(self, compute: Callable[[Any], object]) -> None:
            self._compute, self.__doc__ = compute, compute.__doc__

        def __get__(self, owner: object, _: object) -> object:
            if owner is None:
                return self
            value = vars(owner)[self._compute.__name__] = self._compute(owner)
            return value


__all__ = ["lazy"]
