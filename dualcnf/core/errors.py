"""What can go wrong. Every message is one line."""


class DualcnfError(Exception):
    """The base of this package's errors."""


class InputError(DualcnfError, ValueError):
    """A formula, file or option that cannot be used. It prints as `FILE:LINE: cause`."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        return locate(self.cause, self.source, self.line)


class GivesUp(DualcnfError):
    """An engine does not suit the formula. It is no fault, and the answer is unknown."""


class HeaderWarning(UserWarning):
    """A header understates what follows it. The formula is read in full all the same."""


class FormatWarning(UserWarning):
    """An output's name promises another format than it gets. The file is written all the same."""


class ClusterWarning(UserWarning):
    """A cluster's workers are still in its queue."""


def printable(text: str) -> str:
    """Escapes what would break a line or drive a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def locate(cause: str, source: str | None, line: int | None = None) -> str:
    place = "" if source is None else f"{source}: " if line is None else f"{source}:{line}: "
    return printable(place + cause)
