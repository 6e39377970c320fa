"""The solver, for values below it that need one on demand. The package hands it down."""

from collections.abc import Callable
from typing import Any

solve: Callable[..., Any]
