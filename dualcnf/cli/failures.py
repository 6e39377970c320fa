"""Turns every expected failure into one line and an exit code."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NoReturn

import click

from dualcnf import DualcnfError, FormatWarning, HeaderWarning, native
from dualcnf.core.errors import GivesUp, locate
from dualcnf.core.limits import OutOfMemory, OutOfTime

BAD_INPUT = 2
UNFINISHED = 3
INTERRUPTED = 128 + signal.SIGINT


def last_words(late: str, interrupted: str = "", *, code: int, notes: str = "") -> None:
    """What the watchdog prints, if the command is stuck past its deadline or after a signal."""
    native.set_last_words(False, late, notes, code)
    native.set_last_words(True, interrupted, "dualcnf: interrupted\n", INTERRUPTED)


@contextmanager
def guarded(program: str) -> Iterator[None]:
    if threading.current_thread() is threading.main_thread():
        # Unwind as for Ctrl-C, so that drafts are removed and children stopped.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        last_words("", notes="dualcnf: out of time\n", code=UNFINISHED)
        native.start_watchdog()
    try:
        with warnings.catch_warnings(), ExitStack() as stack:
            stack.callback(native.stop_watchdog)
            warnings.simplefilter("always", HeaderWarning)
            warnings.simplefilter("always", FormatWarning)
            warnings.showwarning = lambda message, *_, **__: click.echo(message, err=True)
            yield
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else program
        _fail(locate(f"{error.format_message()} (see {command} --help)", command))
    except (OutOfTime, OutOfMemory, GivesUp) as error:
        _fail(f"dualcnf: {error}", UNFINISHED)
    except DualcnfError as error:
        _fail(str(error))
    except BrokenPipeError:
        _drop_output()
        sys.exit(128 + signal.SIGPIPE)
    except OSError as error:
        _drop_output()
        _fail(locate(f"cannot write: {error.strerror}", error.filename or "<stdout>"))
    except MemoryError:
        _fail("dualcnf: out of memory")
    except (KeyboardInterrupt, click.Abort):
        _fail("dualcnf: interrupted", INTERRUPTED)


def _fail(message: str, code: int = BAD_INPUT) -> NoReturn:
    click.echo(message, err=True)
    sys.exit(code)


def _drop_output() -> None:
    """Python would otherwise try to flush standard output again on exit, and complain."""
    if sys.__stdout__ is not None and sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno())
