"""Values that draw themselves in a notebook."""

from collections.abc import Callable
from typing import ClassVar


class Drawn:
    __slots__ = ()

    _draw: ClassVar[Callable[["Drawn"], str]]  # the package hands it down from `reports/`

    def _repr_html_(self) -> str:
        return Drawn._draw(self)
