"""The C++ kernels. `__init__.pyi` lists them; `core/flat.hpp` describes their buffers."""

from _dualcnf import *  # noqa: F403
