"""Calls under limits, from any number of threads, each through a supervisor process."""

import os
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection

from dualcnf.batches.supervisor import Ending, Limits

# Not multiprocessing: it would import the user's script again, and Dask's workers may not use it.
_MAIN = """
import sys
sys.path[:] = sys.argv[2:]
from dualcnf.batches.supervisor import Connection, serve
serve(Connection(int(sys.argv[1])))
"""


class _Supervisor:
    def __init__(self) -> None:
        self._socket, theirs = socket.socketpair()
        self._socket.setblocking(True)  # whatever default another library has set
        theirs.setblocking(True)
        with theirs:
            self._process = subprocess.Popen(
                [
                    sys.executable,
                    "-c",
                    _MAIN,
                    str(theirs.fileno()),
                    *map(os.path.abspath, sys.path),
                ],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,  # Ctrl-C is for the sender alone
            )
        self.connection = Connection(os.dup(self._socket.fileno()))

    def stop(self) -> None:
        """A thread that waits for an answer wakes up."""
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()
        self._process.wait()


class Workers:
    def __init__(self) -> None:
        self._all: list[_Supervisor] = []
        self._idle: list[_Supervisor] = []
        self._lock = threading.Lock()
        self._closed = False

    def run(
        self, call: Callable[[], object], limits: Limits, modules: Sequence[str] = ()
    ) -> Ending:
        """The call is pickled. `modules` are imported once, and off the clock."""
        with self._lock:
            if self._closed:
                return Ending("killed", "the batch was stopped")
            if not self._idle:
                self._all.append(_Supervisor())
                self._idle.append(self._all[-1])
            supervisor = self._idle.pop()
        try:
            supervisor.connection.send((call, limits, modules))
            ending: Ending = supervisor.connection.recv()
        except (EOFError, OSError):
            supervisor.stop()
            return Ending("killed", "the worker died")
        self._idle.append(supervisor)
        return ending

    def close(self) -> None:
        """Ends the calls that still run."""
        with self._lock:
            self._closed = True
        for supervisor in self._all:
            supervisor.stop()

    def __reduce__(self) -> tuple[object, ...]:
        return _resident, ()  # on a cluster, each process has its own


_RESIDENT = Workers()


def _resident() -> Workers:
    return _RESIDENT
