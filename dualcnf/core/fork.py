"""Work in a forked process, for the engines' race and for a batch's files."""

import gc
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any

from dualcnf.core import log
from dualcnf.core.limits import forget_limits, peak_bytes

_forking = threading.Lock()  # so that no other thread's fork inherits the writing end of a pipe


class Died(Exception):
    """The process ended before its last word. The message says how."""


class Fork:
    """Runs `work`, which is given a function to send messages with.

    The fork closes `others`, the connections that it inherits, so that their ends notice a death.
    With `own_group`, whatever it starts is stopped with it.
    """

    def __init__(
        self,
        work: Callable[[Callable[[Any], None]], object],
        others: Iterable[Connection],
        *,
        own_group: bool = False,
    ) -> None:
        # Python warns of other threads. A fork takes none of their locks, and runs no exit handler.
        with _forking, warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            self.pipe, theirs = Pipe(duplex=False)
            self.pid, self.peak_bytes = os.fork(), 0
            if self.pid:
                theirs.close()
        self._kill = os.killpg if own_group else os.kill
        self._code: int | None = None
        with suppress(OSError):  # both do it, as neither knows which comes first
            if own_group:
                os.setpgid(self.pid, self.pid)
        if self.pid == 0:
            try:
                for connection in (self.pipe, *others):
                    connection.close()
                # Ctrl-C, the limits and the log are the parent's business.
                signal.signal(signal.SIGINT, signal.SIG_IGN)
                signal.signal(signal.SIGTERM, signal.SIG_DFL)
                signal.set_wakeup_fd(-1)
                gc.freeze()  # the parent's garbage, such as its sockets, is not ours to close
                forget_limits()
                log.muted = True
                work(theirs.send)
            finally:
                os._exit(0)

    def receive(self) -> Any:
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            code = self.stop()
            raise Died(signal.strsignal(-code) if code < 0 else f"exit code {code}") from None

    def stop(self) -> int:
        """Kills it if it still runs, and returns its exit code."""
        if self._code is None:
            with suppress(OSError):
                self._kill(self.pid, signal.SIGKILL)
            self._code = 0
            with suppress(ChildProcessError):  # the caller ignores SIGCHLD, or reaps by itself
                _, status, usage = os.wait4(self.pid, 0)
                self._code, self.peak_bytes = os.waitstatus_to_exitcode(status), peak_bytes(usage)
            self.pipe.close()
        return self._code
