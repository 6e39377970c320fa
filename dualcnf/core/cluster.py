"""The way to a Dask scheduler, for a batch's files and a formula's cubes."""

from typing import Any

from dualcnf.core.errors import InputError

_CONNECT_SECONDS = 5


def connect(address: str) -> Any:
    """A client, which is a context manager."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask; install dualcnf's extra 'dask'") from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler: {error}", address) from None
